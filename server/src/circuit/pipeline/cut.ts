import { FlowNetwork, SINK, SOURCE, UNBOUNDED } from './flow-network';
import { FROM_OUTSIDE, type Dataflow } from './groups';

export type Side = 'before' | 'after' | 'either';

/** Says which groups stand before the cut that the fewest nets cross. No group is before one that it reads. */
export function narrowestCut(flow: Dataflow, sideOf: (group: number) => Side): (group: number) => boolean {
  const network = new FlowNetwork();
  const nodes = flow.groups.map((_, group) => {
    const side = sideOf(group);
    return side === 'either' ? network.addNode() : side === 'before' ? SOURCE : SINK;
  });
  const driverNode = (net: number): number =>
    flow.driverOf[net] === FROM_OUTSIDE ? SOURCE : nodes[flow.driverOf[net]];

  // A net costs one register however many groups read it, so its readers hang from a node of its own.
  const netNodes = new Int32Array(flow.netCount);
  const connect = (net: number, reader: number): void => {
    const driver = driverNode(net);
    if (reader === SOURCE || driver === SINK) return;
    if (netNodes[net] === 0) {
      netNodes[net] = network.addNode();
      network.addEdge(driver, netNodes[net], 1);
    }
    network.addEdge(netNodes[net], reader, UNBOUNDED);
    if (reader !== SINK && driver !== SOURCE) network.addEdge(reader, driver, UNBOUNDED);
  };
  flow.groups.forEach(({ reads }, group) => reads.forEach((net) => connect(net, nodes[group])));
  for (const net of flow.outputs) connect(net, SINK);

  const isBefore = network.cut();
  return (group) => isBefore(nodes[group]);
}
