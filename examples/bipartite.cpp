// König's edge colouring of a bipartite multigraph with Δ colours, for one graph at a time.
//
//     c++ -std=c++17 -O2 -o bipartite examples/bipartite.cpp
//     edgecolour fuzz --impl-once ./bipartite --graphs bipartite --multigraph --promise D
//
// Build it with -DNO_SWAP to see a finding.

#include <iostream>
#include <map>
#include <vector>

int main() {
  int n, m;
  std::cin >> n >> m;
  std::vector<int> u(m), v(m), colour(m);
  std::vector<std::map<int, int>> along(n);  // For each vertex, the edge of each colour.
  const auto free_colour = [&](int vertex) {
    int c = 0;
    while (along[vertex].count(c)) ++c;
    return c;
  };
  const auto paint = [&](int e, int c) { colour[e] = c, along[u[e]][c] = along[v[e]][c] = e; };

  for (int e = 0; e < m; ++e) {
    std::cin >> u[e] >> v[e];
    const int a = free_colour(u[e]);
#ifndef NO_SWAP
    // Swap two colours on the path from v. It cannot reach u, as that would close an odd cycle.
    const int b = free_colour(v[e]);
    std::vector<int> path;
    for (int at = v[e], c = a; along[at].count(c); c = a + b - c) {
      path.push_back(along[at][c]);
      at = u[path.back()] + v[path.back()] - at;
    }
    for (int f : path) along[u[f]].erase(colour[f]), along[v[f]].erase(colour[f]);
    for (int f : path) paint(f, a + b - colour[f]);
#endif
    paint(e, a);
  }
  for (int c : colour) std::cout << c << '\n';
}
