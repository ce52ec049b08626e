import {
  describeConfiguration,
  describeSolutions,
  differenceOf,
  LEVELS,
  solutionsBeside,
  type Model,
  type Solution,
} from '../../src/core/analysis';
import { formatNumber } from '../../src/core/text';
import type { Session } from '../session';
import { div, element, section } from './dom';
import { levelBadge } from './readouts';
import { button } from './toolkit';

/** Steps through the other joint values that give the current tool pose. */
export class SolutionStepper {
  readonly element: HTMLElement;
  private readonly summary = element('p', { class: 'muted' });
  private readonly list = div('solutions');
  private solutions: Solution[] = [];
  private model?: Model;
  /** The index of the current pose among the solutions. */
  private current = -1;

  constructor(private readonly session: Session) {
    const buttons = [
      button('Previous', () => this.goTo(this.current - 1), 'secondary', 'Previous solution'),
      button('Next', () => this.goTo(this.current + 1), 'secondary', 'Next solution'),
    ];
    this.element = section('Solutions of this tool pose', this.summary, this.list, div('row', ...buttons));
  }

  update(): void {
    const model = this.session.subject.value?.model;
    const q = this.session.state.q.value;
    if (!model) return;
    const indexOfPose = (): number =>
      this.solutions.findIndex((solution) => differenceOf(model.chain, solution.q, q) < 1e-3);
    // The list stands still while the user steps through it.
    if (model !== this.model || indexOfPose() < 0) this.solutions = solutionsBeside(model, q);
    this.model = model;
    this.current = indexOfPose();
    this.summary.textContent = describeSolutions(model, { solutions: this.solutions, gap: { distance: 0, angle: 0 } });
    const hadFocus = this.list.contains(document.activeElement);
    this.list.replaceChildren(...this.solutions.map((solution, index) => this.row(solution, index)));
    if (hadFocus) (this.list.children[this.current] as HTMLElement | undefined)?.focus();
  }

  private row({ configuration, conditionNumber, level, excess }: Solution, index: number): HTMLElement {
    const name =
      (describeConfiguration(configuration) || `solution ${index + 1}`) + (excess > 0 ? ' (outside the limits)' : '');
    const row = element(
      'button',
      { class: excess > 0 ? 'muted' : '', 'aria-pressed': String(index === this.current) },
      element('span', {}, name),
      levelBadge(LEVELS[level], `κ ${formatNumber(conditionNumber)}`),
    );
    row.addEventListener('click', () => this.goTo(index));
    return row;
  }

  private goTo(index: number): void {
    const solution = this.solutions.at(index % this.solutions.length);
    if (solution) this.session.state.q.set(solution.q);
  }
}
