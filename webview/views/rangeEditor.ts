import { effectiveRanges } from '../data/cloud';
import type { JointRange } from '../savedState';
import type { Session } from '../session';
import { watch } from '../signal';
import { div, element, section } from '../ui/dom';
import { jointUnit } from '../ui/jointUnits';
import { button, numberField, plainCheckbox } from '../ui/toolkit';

/** Narrows the range over which each joint is sampled, or locks the joint where it is now. */
export function rangeEditor({ subject, state: { ranges, unit, q } }: Session): HTMLElement {
  const rows = div('ranges');
  let updates: ((range: JointRange) => void)[] = [];
  const current = (): JointRange[] => (subject.value ? effectiveRanges(subject.value.model, ranges.value) : []);
  const update = (): void => current().forEach((range, index) => updates[index]?.(range));

  watch([subject, unit], () => {
    rows.replaceChildren();
    updates = (subject.value?.model.chain.joints ?? []).map((joint, index) => {
      const shown = jointUnit(joint, unit.value);
      const change = (fields: (range: JointRange) => Partial<JointRange>): void =>
        ranges.set(current().map((range, other) => (other === index ? { ...range, ...fields(range) } : range)));
      const parse = (text: string): number => shown.parse(text);
      const from = numberField(`${joint.name} from`, parse, (lower) =>
        change(({ upper }) => ({ lower: Math.min(lower, upper) })),
      );
      const to = numberField(`${joint.name} to`, parse, (upper) =>
        change(({ lower }) => ({ upper: Math.max(lower, upper) })),
      );
      const onLock = (isLocked: boolean): void =>
        change(({ lockedAt }) => ({ lockedAt: isLocked ? (lockedAt ?? q.value[index]) : undefined }));
      const lock = plainCheckbox('Lock', current()[index].lockedAt !== undefined, onLock, `Lock ${joint.name}`);
      rows.append(
        element('span', { class: 'name', title: joint.name }, joint.name),
        from,
        to,
        element('span', { class: 'muted' }, shown.symbol),
        lock,
      );
      return ({ lower, upper, lockedAt }) => {
        from.show(shown.format(lockedAt ?? lower));
        to.show(shown.format(lockedAt ?? upper));
        for (const field of [from, to]) field.toggleAttribute('disabled', lockedAt !== undefined);
        lock.checked = lockedAt !== undefined;
      };
    });
    update();
  });
  watch([ranges], update);
  return section(
    'Joint ranges',
    rows,
    button('Full Ranges', () => ranges.set([])),
  );
}
