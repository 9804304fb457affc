"""Mistakes that leave every colour as it is, and change only the cost."""

from edgecolour.subjects.mutants.mutant import fast, mutant, reference

MUTANTS = (
    mutant(
        "slow-walk-whole-path",
        "colourer",
        "An insertion walks its first path to the end, to learn whether it is short.",
        fast(
            "colourer",
            "process = self.sets.choose(",
            "self.fan.walk(start, self.fan.first, self.fan.second, LARGEST, self.path)\n"
            "            process = self.sets.choose(",
        ),
    ),
    mutant(
        "slow-never-rebalance",
        "colourer",
        "Joining two path trees puts a new root above them, whatever their heights.",
        fast("forest", "if self.height.data[tall] <= self.height.data[low] + 1:", "if True:"),
        # The recursion would overflow in so deep a tree, which is another mistake.
        fast(
            "forest",
            "root = self.expose(self.parent.data[node]) if self.parent.data[node] else node\n"
            "        self.child(node, 0)\n",
            "line = [node]\n"
            "        while self.parent.data[line[-1]]:\n"
            "            line.append(self.parent.data[line[-1]])\n"
            "        root = line[-1]\n"
            "        while line:\n"
            "            self.child(line.pop(), 0)\n",
        ),
    ),
    mutant(
        "slow-clear-every-vertex",
        "colourer",
        "A search clears the scratch marks of every vertex, not only those that it set.",
        fast(
            "sets",
            "for index in range(self.marked.size):\n"
            "            self.marks.data[self.marked.data[index]] = 0",
            "for index in range(self.marks.size):\n            self.marks.data[index] = 0",
        ),
    ),
    mutant(
        "slow-search-short-path",
        "colourer",
        "An insertion evaluates its set before it asks whether the first path is short.",
        reference(
            "colourer",
            "        end = fan.leaves[-1]\n",
            "        end = fan.leaves[-1]\n"
            "        if colours and not self.marked:\n"
            "            early = DefinedSets(colouring, constants, self.recorder)\n"
            "            early.look_up(constants.steps, u, end, colours)\n",
        ),
    ),
    mutant(
        "slow-mark-everything",
        "colourer",
        "Every call marks every edge of the skeleton, in both implementations alike.",
        reference(
            "marking",
            "skeleton.entrances(sorted(region))",
            "skeleton.entrances(self.colouring.vertices())",
        ),
        fast(
            "marking",
            "self.mark_region(u, v)\n",
            "self.mark_region(u, v)\n"
            "        for node in range(self.skeleton.opposite.size):\n"
            "            if self.skeleton.opposite.data[node] and not self.lowest.data[node]:\n"
            "                self.mark_entrance(node, 1)\n",
        ),
    ),
    mutant(
        "slow-rebuild-every-level",
        "colourer",
        "A marked edge has its sets rebuilt on every level, also below its mark.",
        reference("marking", "if mark <= level:", "if True:"),
    ),
    mutant(
        "slow-rebuild-below-mark",
        "colourer",
        "A marked long path has its sets rebuilt from level 2, whatever its mark.",
        fast("marking", " and self.lowest.data[entrance] <= level", ""),
    ),
    mutant(
        "slow-rebuild-every-set",
        "colourer",
        "Every call rebuilds the sets of all long paths, marked or not.",
        fast(
            "marking",
            "                    self.rebuild_entrance(entrance, level)\n",
            "                    self.rebuild_entrance(entrance, level)\n"
            "            for entrance in list(self.stored):\n"
            "                if not self.lowest.data[entrance]:\n"
            "                    self.rebuild_entrance(entrance, level)\n",
        ),
    ),
    mutant(
        "slow-recount-heavy",
        "two-splitter",
        "Repair counts the large surpluses afresh, over all vertices.",
        fast(
            "two_splitter",
            "self.stack.size = 0\n",
            "self.stack.size = self.heavy = 0\n"
            "        for slot in range(2 * self.vertices.size):\n"
            "            self.heavy += self.surpluses.data[slot] > 2 * self.eta\n",
        ),
    ),
    mutant(
        "slow-scan-every-edge",
        "splitter",
        "Round-Robin scans every edge of the graph to find its cursor.",
        fast(
            "splitter",
            "length = self.lengths.data[slot]\n        half = self.cursors.data[slot]\n",
            "length = self.lengths.data[slot]\n"
            "        half = 0\n"
            "        for each in range(self.ends.size):\n"
            "            half = each if each == self.cursors.data[slot] else half\n",
        ),
    ),
    mutant(
        "slow-ring-many-times",
        "splitter",
        "Round-Robin goes round a short ring again and again, until it has made its full count.",
        fast(
            "splitter",
            "if 0 < length < self.round_robin:\n",
            "if 0 < length < self.round_robin:\n"
            "            for _ in range(self.round_robin // length * length):\n"
            "                self.refresh(half >> 1)\n"
            "                half = self.following.data[half]\n",
        ),
    ),
    mutant(
        "slow-scan-for-worst",
        "splitter",
        "The greatest difference at a vertex is found by scanning all of its edges.",
        fast(
            "splitter",
            "half = self.differences.greatest(slot)\n        return",
            "half, offset = 0, slot % self.t\n"
            "        for ring in range(slot - offset, slot - offset + self.t):\n"
            "            each = self.cursors.data[ring]\n"
            "            for _ in range(self.lengths.data[ring]):\n"
            "                self.work.scans += 1\n"
            "                lead = self.differences.value(each, offset)\n"
            "                lead -= self.differences.value(half, offset)\n"
            "                sooner = half and self.rank(each ^ 1) < self.rank(half ^ 1)\n"
            "                half = each if lead > 0 or (not lead and sooner) else half\n"
            "                each = self.following.data[each]\n"
            "        return",
        ),
    ),
    mutant(
        "slow-leaves-without-trees",
        "colourer",
        "A leaf keeps no path trees, and walks a long path to find its far end.",
        fast("hierarchy", "self.colourer.make_room(vertices)", "pass"),
    ),
    mutant(
        "slow-leaf-searches-vertices",
        "hierarchy",
        "A leaf finds its number for a vertex by searching its list of vertices.",
        fast(
            "hierarchy",
            "number = self.numbers.get(vertex)\n",
            "number = 0\n"
            "        for index in range(1, self.vertices.size):\n"
            "            number = index if self.vertices.data[index] == vertex else number\n",
        ),
    ),
    mutant(
        "slow-recount-degrees",
        "full",
        "The scheduler looks at every vertex to find the largest degree.",
        fast(
            "scheduler",
            "old = self.visible\n",
            "old = self.visible\n"
            "        max(map(self.graph.degree, range(self.lowest.size)), default=0)\n",
        ),
    ),
    mutant(
        "slow-scan-at-every-crossing",
        "full",
        "A vertex that never left a copy is scanned whenever it falls to the admission bound.",
        fast(
            "scheduler",
            "            if self.lowest.data[u] <= copy.position < open_u:\n",
            "            for end in u, v:\n"
            "                stayed = copy.position >= (open_u if end == u else open_v)\n"
            "                if stayed and self.degree(end) == copy.admission:\n"
            "                    self.neighbours(end, copy, False)\n"
            "            if self.lowest.data[u] <= copy.position < open_u:\n",
        ),
    ),
    mutant(
        "slow-copy-on-switch",
        "full",
        "A move of the index j reads out every colour, although no changes are to be listed.",
        fast(
            "scheduler",
            "        if old is self.visible or not self.listing:\n",
            "        if old is not self.visible and not self.listing:\n"
            "            self.visible.layer.dump(Ints())\n"
            "        if old is self.visible or not self.listing:\n",
        ),
    ),
)
