import { PRESSURE, PRESSURE_SEED, RESET, type Bench, type FailureKind } from './testbench-format';

/** The part of a testbench that takes a clocked circuit through the vectors. simulation/clocked.ts is its equal. */
export function clockedRun(bench: Bench, fail: (kind: FailureKind) => string): string {
  const outputs = `{${bench.outputs.map((pin) => `dut_${pin.name}`).join(', ') || "1'b0"}}`;
  const outputWidth = bench.outputs.reduce((total, pin) => total + pin.width, 0) || 1;
  return `  localparam LATENCY = ${bench.latency}, DEPTH = ${bench.depth}, PATIENCE = ${bench.patience};
  localparam STREAM = 1'b${Number(bench.stream)}, MAY_STALL = 1'b${Number(bench.mayStall)};
  localparam DRAIN = 4'd${RESET.drain}, DROP = 4'd${RESET.drop};

  // The samples in flight are numbers \`given\` to \`taken\` - 1.
  reg [WIDTH-1:0] in_flight [0:DEPTH-1];
  integer taken_at [0:DEPTH-1];
  integer taken = 0, given = 0, waited = 0, tail = ${bench.tail};
  reg [3:0] reset = 0, idle = 0, pressure = 0;
  reg [31:0] noise = 32'h${PRESSURE_SEED.toString(16)};
  // calm: out_ready has been high since the circuit was last empty. held: a result is waiting for out_ready.
  reg calm = 1, held = 0;
  reg [1:0] handshake = 0;
  reg [${outputWidth - 1}:0] held_outputs = 0;

  task advance;
    begin
      load;
      {reset, idle, pressure} = have ? word[WIDTH-1 -: 12] : {8'h00, pressure};
    end
  endtask

  // Whatever is not a sample is junk, during reset too.
  task drive_inputs;
    begin
      rst = reset == DROP || (reset == DRAIN && given == taken);
      in_valid = rst || (have && reset == 0 && idle == 0 && taken - given < DEPTH);
      driven = in_valid && !rst ? word : ~word;
      if (reset == 0 && idle != 0) idle = idle - 1;
      if (given == taken) calm = 1;
    end
  endtask

  task drive_ready;
    begin
      handshake = {in_ready, out_valid};
      noise = noise ^ (noise << 13);
      noise = noise ^ (noise >> 17);
      noise = noise ^ (noise << 5);
      case (STREAM ? pressure : 4'd0)
        ${PRESSURE.light}: out_ready = noise[1:0] != 0;
        ${PRESSURE.heavy}: out_ready = noise[1:0] == 0;
        ${PRESSURE.lazy}: out_ready = held;
        ${PRESSURE.bursts}: out_ready = clock / ${bench.burst} % 2 == 0;
        default: out_ready = 1;
      endcase
    end
  endtask

  task observe_reset;
    begin
      if ((STREAM && in_ready !== 1'b0) || (LATENCY == 0 && out_valid !== 1'b0)) ${fail('reset')}
      given = taken;
      {reset, held} = 0;
      waited = 0;
    end
  endtask

  task observe;
    begin
      waited = in_valid || given != taken ? waited + 1 : 0;
      if (in_valid && in_ready === 1'b1) begin
        in_flight[taken % DEPTH] = word;
        taken_at[taken % DEPTH] = clock;
        taken = taken + 1;
        waited = 0;
        advance;
      end
      number = given;
      oldest = given == taken ? word : in_flight[given % DEPTH];
      if (^{in_ready, out_valid} !== 1'b0 && ^{in_ready, out_valid} !== 1'b1) ${fail('unknown')}
      else if (handshake !== {in_ready, out_valid}) ${fail('combinational')}
      else if (held && (!out_valid || held_outputs !== ${outputs})) ${fail('unstable')}
      else if (out_valid && given == taken) ${fail('spurious')}
      else if (out_valid && clock < taken_at[given % DEPTH] + LATENCY) ${fail('early')}
      else if (!out_valid && given != taken && calm && !MAY_STALL && clock >= taken_at[given % DEPTH] + LATENCY)
        ${fail('late')}
      else if (out_valid && out_ready) begin
        compare;
        given = given + 1;
        waited = 0;
      end
      else if (waited > PATIENCE) ${fail('timeout')}
      held = out_valid && !out_ready;
      held_outputs = ${outputs};
      if (!out_ready) calm = 0;
    end
  endtask

  initial begin
    start;
    advance;
    while (!stopped && tail > 0) begin
      drive_inputs;
      #2 drive_ready;
      #2 if (rst) observe_reset; else observe;
      #1 clk = 1;
      #5 clk = 0;
      clock = clock + 1;
      if (!have && given == taken) tail = tail - 1;
    end
    conclude;
  end`;
}
