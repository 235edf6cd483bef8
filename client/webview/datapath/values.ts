import type { Datapath, Flow, FlowQuery, TypedSample } from '../../../server/src/lsp/hardware/datapath/diagram';
import { button, html, setChildren, type Child } from '../dom';
import { clipped, plural, resultsOf } from './wording';

/** The panel where the user types a sample, steps the clock and flips channels. */
export class Values {
  private readonly fields = html('div', { class: 'row' });
  private readonly stateText = html('span', { class: 'state-text' });
  private readonly state = html('div', { class: 'row' }, [
    button('Next Sample', () => this.accept(), { title: 'Clock this sample in (Enter)' }),
    button('Reset', () => this.reset()),
    this.stateText,
  ]);
  private readonly flips = html('div', { class: 'row', role: 'group', 'aria-label': 'Flip a channel' });
  private readonly result = html('div', { class: 'result', role: 'status' });
  readonly element = html('details', { class: 'values', open: '' }, [
    html('summary', {}, ['Values']),
    this.fields,
    this.state,
    this.flips,
    this.result,
  ]);
  private datapath?: Datapath;
  private inputs: HTMLInputElement[] = [];
  private earlier: TypedSample[] = [];
  private flipped = new Set<number>();
  /** By input name, so that it outlasts an edit. */
  private readonly typed = new Map<string, string>();
  private isAccepted = false;
  /** Set when the user steps the clock before the sample has been checked. */
  private isStepWaiting = false;

  constructor(private readonly onChange: () => void) {
    this.element.addEventListener('toggle', onChange);
  }

  /** Undefined while the panel is folded. */
  get query(): FlowQuery | undefined {
    if (!this.element.open) return undefined;
    return { earlier: this.earlier, sample: this.inputs.map(({ value }) => value), flipped: [...this.flipped] };
  }

  setDatapath(datapath: Datapath): void {
    const differs = (part: (of: Datapath) => unknown): boolean =>
      !this.datapath || JSON.stringify(part(this.datapath)) !== JSON.stringify(part(datapath));
    if (differs(({ inputs }) => inputs.map(({ name, type }) => [name, type]))) this.makeFields(datapath);
    if (differs(({ diagram }) => diagram.lanes.map(({ channel, modulus }) => [channel, modulus]))) {
      this.makeFlips(datapath);
    }
    this.datapath = datapath;
    this.state.hidden = !datapath.hasState;
    if (!datapath.hasState) this.earlier = [];
    this.change();
  }

  showFlow(flow: Flow): void {
    const outputs = this.datapath?.diagram.boxes.filter(({ kind }) => kind === 'output') ?? [];
    const results = outputs.map((box) => resultsOf(box, flow)).join(', ');
    setChildren(this.result, [this.verdictOf(flow), html('span', { class: 'code' }, [results])]);
    this.isAccepted = true;
    if (this.isStepWaiting) this.accept();
  }

  showProblem(problem: string): void {
    setChildren(this.result, [html('span', { class: 'error' }, [problem])]);
    this.isStepWaiting = false;
  }

  private verdictOf({ isCorrected, unread }: Flow): Child {
    const verdict = (text: string, tone: string): Child => html('strong', { class: tone }, [`${text} `]);
    if (this.flipped.size === 0) return undefined;
    if (unread.length === this.flipped.size) return verdict('Nothing reads that channel.', '');
    if (isCorrected === undefined) return verdict('The design corrects nothing.', '');
    return isCorrected ? verdict('Corrected.', 'good') : verdict('Not corrected.', 'error');
  }

  private makeFields({ inputs }: Datapath): void {
    this.earlier = [];
    this.inputs = inputs.map(({ name, type, example }) => {
      const input = html('input', { type: 'text', spellcheck: 'false', placeholder: type, title: type });
      input.value = this.typed.get(name) ?? example;
      input.size = Math.min(40, Math.max(10, example.length + 4));
      input.addEventListener('input', () => {
        this.typed.set(name, input.value);
        this.change();
      });
      input.addEventListener('keydown', ({ key }) => key === 'Enter' && this.accept());
      return input;
    });
    setChildren(
      this.fields,
      inputs.map(({ name }, i) => html('label', {}, [html('span', { class: 'code' }, [name]), this.inputs[i]])),
    );
  }

  private makeFlips({ diagram }: Datapath): void {
    this.flipped = new Set();
    const toggles = diagram.lanes.map(({ channel, modulus }) => {
      const flip = (): void => {
        if (!this.flipped.delete(channel)) this.flipped.add(channel);
        toggle.setAttribute('aria-pressed', String(this.flipped.has(channel)));
        this.change();
      };
      const label = clipped(modulus, 12);
      const toggle = button(label, flip, { 'aria-pressed': 'false', 'aria-label': `Flip channel mod ${label}` });
      return toggle;
    });
    setChildren(this.flips, toggles.length > 0 ? [html('span', {}, ['Flip a channel']), ...toggles] : []);
  }

  /** A sample that the design refuses never joins the earlier ones, where it could not be put right. */
  private accept(): void {
    const sample = this.query?.sample;
    if (!this.datapath?.hasState || !sample) return;
    this.isStepWaiting = !this.isAccepted;
    if (this.isAccepted) this.earlier = [...this.earlier, sample];
    this.change();
  }

  private reset(): void {
    this.earlier = [];
    this.change();
  }

  private change(): void {
    const { length } = this.earlier;
    this.isAccepted = false;
    this.stateText.textContent =
      length === 0
        ? 'Registers hold their reset values.'
        : `Registers hold the state after ${plural(length, 'sample')}.`;
    this.onChange();
  }
}
