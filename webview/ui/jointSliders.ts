import { clampTo, workingRange } from '../../src/core/analysis';
import type { Session } from '../session';
import { watch } from '../signal';
import { div, element, section, slider } from './dom';
import { jointUnit } from './jointUnits';
import { button, dropdown, numberField } from './toolkit';

/** A slider and a field for each joint of the current pose. */
export function jointSliders(session: Session): HTMLElement {
  const { q, unit } = session.state;
  const rows = div('joints');
  let updates: (() => void)[] = [];

  watch([session.subject, unit], () => {
    rows.replaceChildren();
    updates = (session.subject.value?.model.chain.joints ?? []).map((joint, index) => {
      const shown = jointUnit(joint, unit.value);
      const [lower, upper] = joint.upper - joint.lower < 100 ? [joint.lower, joint.upper] : workingRange(joint);
      const set = (value: number): void => q.set(q.value.with(index, clampTo(joint, value)));
      const range = slider(joint.name, (value) => set(value * shown.size));
      const step = shown.size === 1 ? 0.005 : 0.5;
      // On whole steps, so that zero can be reached; a value past the limit is clamped to it.
      Object.assign(range, {
        min: Math.floor(lower / shown.size / step) * step,
        max: Math.ceil(upper / shown.size / step) * step,
        step,
      });
      const field = numberField(`${joint.name} value`, (text) => shown.parse(text), set);
      const title = `${joint.name}: ${shown.format(lower)} to ${shown.format(upper)} ${shown.symbol}`;
      range.title = title;
      rows.append(
        element('span', { class: 'name', title }, joint.name),
        range,
        field,
        element('span', { class: 'muted' }, shown.symbol),
      );
      return () => {
        range.valueAsNumber = q.value[index] / shown.size;
        field.show(shown.format(q.value[index]));
      };
    });
    updates.forEach((update) => update());
  });
  watch([q], () => updates.forEach((update) => update()));

  const units = dropdown(
    'Unit',
    [
      ['deg', 'Degrees'],
      ['rad', 'Radians'],
    ],
    unit,
  );
  return section(
    'Joints',
    rows,
    div(
      'row',
      units,
      button('Reset', () => q.set(session.home), 'secondary', 'Reset to a well-conditioned pose'),
    ),
  );
}
