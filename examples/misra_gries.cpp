// Misra and Gries's edge colouring, behind the line protocol of docs/protocol.md.
//
//     c++ -std=c++17 -O2 -o misra_gries examples/misra_gries.cpp
//     edgecolour fuzz --impl-cmd ./misra_gries
//
// Build it with -DWHOLE_FAN to see a finding.

#include <algorithm>
#include <iostream>
#include <map>
#include <sstream>
#include <string>
#include <vector>

class MisraGries {
 public:
  explicit MisraGries(int n = 0) : along_(n) {}

  void insert(int u, int v) {
    std::vector<int> leaves = fan(u, v);
    const int last = free_colour(leaves.back());
    swap_path(u, last, free_colour(u));
#ifndef WHOLE_FAN
    // The swap may have broken the fan after its first leaf that lacks the colour.
    const auto lacks = [&](int leaf) { return !along_[leaf].count(last); };
    leaves.erase(std::find_if(leaves.begin(), leaves.end(), lacks) + 1, leaves.end());
#endif
    for (std::size_t i = 0; i + 1 < leaves.size(); ++i) {
      paint(u, leaves[i], erase(u, leaves[i + 1]));
    }
    paint(u, leaves.back(), last);
  }

  // Takes an edge's colour away, and returns it.
  int erase(int u, int v) {
    const int colour = colours_.at(std::minmax(u, v));
    colours_.erase(std::minmax(u, v));
    along_[u].erase(colour);
    along_[v].erase(colour);
    return colour;
  }

  const std::map<std::pair<int, int>, int>& colours() const { return colours_; }

 private:
  int free_colour(int vertex) const {
    int colour = 1;
    while (along_[vertex].count(colour)) ++colour;
    return colour;
  }

  // A maximal fan: the edge to each leaf has a colour that is free at the leaf before.
  std::vector<int> fan(int centre, int first) const {
    std::vector<int> leaves{first};
    std::map<int, int> spokes = along_[centre];
    const auto usable = [&](const auto& spoke) { return !along_[leaves.back()].count(spoke.first); };
    for (;;) {
      const auto next = std::find_if(spokes.begin(), spokes.end(), usable);
      if (next == spokes.end()) return leaves;
      leaves.push_back(next->second);
      spokes.erase(next);
    }
  }

  // Exchanges two colours on the maximal path that leaves a vertex along the first.
  void swap_path(int start, int first, int second) {
    std::vector<int> path{start};
    for (int ahead = first; along_[path.back()].count(ahead); ahead = first + second - ahead) {
      const int next = along_[path.back()].at(ahead);
      erase(path.back(), next);
      path.push_back(next);
    }
    for (std::size_t i = 0; i + 1 < path.size(); ++i) {
      paint(path[i], path[i + 1], i % 2 ? first : second);
    }
  }

  void paint(int u, int v, int colour) {
    colours_[std::minmax(u, v)] = colour;
    along_[u][colour] = v;
    along_[v][colour] = u;
  }

  std::vector<std::map<int, int>> along_;  // For each vertex, the neighbour along each colour.
  std::map<std::pair<int, int>, int> colours_;
};

int main() {
  std::ios::sync_with_stdio(false);
  MisraGries graph;
  for (std::string line; std::getline(std::cin, line);) {
    std::istringstream words(line);
    std::string verb;
    int u = 0, v = 0;
    words >> verb;
    if (verb == "edgecolour") {
      std::cout << "edgecolour 1";
    } else if (verb == "start") {
      for (std::string setting; words >> setting;) {
        if (setting.rfind("n=", 0) == 0) graph = MisraGries(std::stoi(setting.substr(2)));
      }
      std::cout << "ok";
    } else if (verb == "insert" && words >> u >> v) {
      graph.insert(u, v);
      std::cout << "ok";
    } else if (verb == "delete" && words >> u >> v) {
      graph.erase(u, v);
      std::cout << "ok";
    } else if (verb == "colouring") {
      std::cout << "ok";
      for (const auto& [edge, colour] : graph.colours()) {
        std::cout << ' ' << edge.first << ' ' << edge.second << ' ' << colour;
      }
    } else {
      std::cout << "error unknown request: " << line;
    }
    std::cout << std::endl;  // This flushes, or the harness would wait for ever.
  }
}
