/** The strongly connected components of a graph, each after those that it depends on. Tarjan's walk, with no recursion. */
export function components(count: number, dependenciesOf: (node: number) => readonly number[]): number[][] {
  const FINISHED = count + 1;
  const order = new Int32Array(count);
  const lowest = new Int32Array(count);
  const open: number[] = [];
  const path: { node: number; dependencies: readonly number[]; next: number }[] = [];
  const found: number[][] = [];
  let visited = 0;
  const enter = (node: number): void => {
    order[node] = lowest[node] = ++visited;
    open.push(node);
    path.push({ node, dependencies: dependenciesOf(node), next: 0 });
  };

  for (let root = 0; root < count; root++) {
    if (order[root] === 0) enter(root);
    while (path.length > 0) {
      const frame = path[path.length - 1];
      const { node, dependencies } = frame;
      if (frame.next < dependencies.length) {
        const other = dependencies[frame.next];
        if (order[other] === 0) {
          enter(other);
        } else {
          lowest[node] = Math.min(lowest[node], lowest[other]);
          frame.next++;
        }
        continue;
      }
      path.pop();
      if (lowest[node] < order[node]) continue;
      const component = open.splice(open.lastIndexOf(node));
      for (const member of component) lowest[member] = FINISHED;
      found.push(component.sort((a, b) => a - b));
    }
  }
  return found;
}
