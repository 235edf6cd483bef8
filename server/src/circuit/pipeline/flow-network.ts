export const SOURCE = 0;
export const SINK = 1;
export const UNBOUNDED = 1 << 30;

const NONE = -1;

/** A minimum cut by Dinic's maximum flow. Every path from the source to the sink has an edge of capacity 1. */
export class FlowNetwork {
  /** By node, its first edge. Edges come in pairs, each the other's reverse. */
  private readonly first: number[] = [NONE, NONE];
  private readonly following: number[] = [];
  private readonly target: number[] = [];
  private readonly capacity: number[] = [];

  addNode(): number {
    return this.first.push(NONE) - 1;
  }

  addEdge(from: number, to: number, capacity: number): void {
    this.addHalf(from, to, capacity);
    this.addHalf(to, from, 0);
  }

  /** Says which nodes are on the source's side of the minimum cut that lies nearest the sink. */
  cut(): (node: number) => boolean {
    for (;;) {
      const distances = this.distancesToSink();
      if (distances[SOURCE] === NONE) return (node) => distances[node] === NONE;
      this.saturate(distances);
    }
  }

  private addHalf(from: number, to: number, capacity: number): void {
    this.following.push(this.first[from]);
    this.first[from] = this.target.push(to) - 1;
    this.capacity.push(capacity);
  }

  private distancesToSink(): Int32Array {
    const { first, following, target, capacity } = this;
    const distances = new Int32Array(first.length).fill(NONE);
    const queue = [SINK];
    distances[SINK] = 0;
    for (const node of queue) {
      if (node === SOURCE) break;
      for (let edge = first[node]; edge !== NONE; edge = following[edge]) {
        if (capacity[edge ^ 1] === 0 || distances[target[edge]] !== NONE) continue;
        distances[target[edge]] = distances[node] + 1;
        queue.push(target[edge]);
      }
    }
    return distances;
  }

  /** Sends one unit along every shortest path that is left. */
  private saturate(distances: Int32Array): void {
    const { following, target, capacity } = this;
    const untried = Int32Array.from(this.first);
    const path: number[] = [];
    for (let node = SOURCE; ;) {
      if (node === SINK) {
        for (const edge of path.splice(0)) {
          capacity[edge]--;
          capacity[edge ^ 1]++;
        }
        node = SOURCE;
      }
      let edge = untried[node];
      while (edge !== NONE && (capacity[edge] === 0 || distances[target[edge]] !== distances[node] - 1)) {
        edge = following[edge];
      }
      untried[node] = edge;
      if (edge !== NONE) {
        path.push(edge);
        node = target[edge];
        continue;
      }
      const back = path.pop();
      if (back === undefined) return;
      distances[node] = NONE;
      node = target[back ^ 1];
    }
  }
}
