import { PassThrough } from 'node:stream';
import {
  createConnection,
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
  type MessageConnection,
} from 'vscode-languageserver/node';
import { startServer } from '../../server/src/lsp/server';
import type { Measurement } from './run';

const WARM_UP_ROUNDS = 10;
const ROUNDS = 21;

/** 25 lines: a system and a filter with its test. */
function block(index: number): string {
  return `const n${index} = ${7 + (index % 5)}

system S${index} {
  moduli 2^n${index} - 1, 2^n${index}, 2^n${index} + 1
  signed
}

/// A filter with a limited output.
design fir${index} over S${index} {
  pipeline 2
  const h = [3, -7, 12, 5, 5, 12, -7, 3]

  in x: s8
  in gain: u4
  let acc = sum(h[i] * delay(x, i) for i in 0..7)
  let scaled = acc * gain + ${index}
  out y = clamp(scaled, -30000, 30000)
  out negative = scaled < 0

  test "impulse" {
    x = 1, gain = 1 => y = 3 + ${index}
    x = 0, gain = 2 => y = -14 + ${index}
  }
}

`;
}

async function connect(): Promise<MessageConnection> {
  const [toServer, toClient] = [new PassThrough(), new PassThrough()];
  startServer(createConnection(new StreamMessageReader(toServer), new StreamMessageWriter(toClient)));
  const client = createMessageConnection(new StreamMessageReader(toClient), new StreamMessageWriter(toServer));
  client.listen();
  await client.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
  return client;
}

async function medianMs(run: (round: number) => Promise<unknown>): Promise<number> {
  const times: number[] = [];
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
    const start = performance.now();
    await run(round);
    times.push(performance.now() - start);
  }
  return times.slice(WARM_UP_ROUNDS).sort((a, b) => a - b)[ROUNDS >> 1];
}

/** Times whole exchanges with the server: from an edit to its diagnostics, and from a hover request to its answer. */
async function measureFile(client: MessageConnection, lines: number, allowance: number): Promise<Measurement[]> {
  const uri = `untitled:${lines}`;
  const text = Array.from({ length: lines / 25 }, (_, index) => block(index)).join('');
  const notify = (method: string, params: object): Promise<void> =>
    new Promise((resolve, reject) => {
      client.onNotification('textDocument/publishDiagnostics', ({ diagnostics }) =>
        diagnostics.length === 0 ? resolve() : reject(new Error(diagnostics[0].message)),
      );
      void client.sendNotification(`textDocument/${method}`, params);
    });
  await notify('didOpen', { textDocument: { uri, languageId: 'rns', version: 1, text } });

  const range = { start: { line: 0, character: 11 }, end: { line: 0, character: 12 } };
  const diagnostics = await medianMs((round) =>
    notify('didChange', {
      textDocument: { uri, version: round + 2 },
      contentChanges: [{ range, text: String(7 + (round % 3)) }],
    }),
  );
  const position = { line: lines - 10, character: 15 };
  const hover = await medianMs(async () => {
    if (!(await client.sendRequest('textDocument/hover', { textDocument: { uri }, position })))
      throw new Error('No hover.');
  });
  const size = `${lines.toLocaleString('en')} lines`;
  return [
    { name: `diagnostics after an edit, ${size}`, value: diagnostics, unit: 'ms', target: `<= ${50 * allowance}` },
    { name: `hover, ${size}`, value: hover, unit: 'ms', target: `<= ${10 * allowance}` },
  ];
}

export async function measure(): Promise<Measurement[]> {
  const client = await connect();
  const figures = [...(await measureFile(client, 1000, 1)), ...(await measureFile(client, 10_000, 12))];
  client.dispose();
  return figures;
}
