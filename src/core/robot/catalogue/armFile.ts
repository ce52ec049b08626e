import { parse, type ParseError } from 'jsonc-parser';
import * as v from 'valibot';
import { Refusal } from '../../base/refusal';
import { countOf } from '../../base/text/words';
import type { ArmSpec } from './armUrdf';
import { dhLayout, SIX_LENGTHS, sixLengthLayout } from './layouts';
const figure = (description: string): v.GenericSchema<number> =>
  v.pipe(v.number(), v.minValue(-1e5), v.maxValue(1e5), v.description(description));
const length = figure('In millimetres.');
const angle = figure('In degrees.');

const jointFields = {
  name: v.optional(v.pipe(v.string(), v.minLength(1))),
  limits: v.optional(v.pipe(v.array(figure('In degrees, or millimetres for a slide.')), v.length(2))),
  speed: v.optional(
    v.pipe(v.number(), v.gtValue(0), v.description('The highest, in degrees or millimetres a second.')),
  ),
};
const dhRow = v.strictObject({
  ...jointFields,
  a: v.optional(length, 0),
  alpha: v.optional(angle, 0),
  d: v.optional(length, 0),
  theta: v.optional(angle, 0),
  type: v.optional(v.picklist(['revolute', 'prismatic']), 'revolute'),
});
const shared = { $schema: v.optional(v.string()), name: v.optional(v.string()) };

/** A user's own arm, by a DH table or by its six lengths. */
export const ARM_SCHEMA = v.variant('convention', [
  v.strictObject({
    ...shared,
    convention: v.picklist(['standard-dh', 'modified-dh']),
    joints: v.pipe(v.array(dhRow), v.minLength(1), v.maxLength(64)),
  }),
  v.strictObject({
    ...shared,
    convention: v.picklist(['abb', 'fanuc', 'kuka']),
    lengths: v.strictObject({
      height: length,
      offset: length,
      upperArm: length,
      elbowOffset: length,
      forearm: length,
      flange: length,
    }),
    joints: v.optional(v.pipe(v.array(v.strictObject(jointFields)), v.length(6))),
  }),
]);

/** Throws a `Refusal` that names the first fault and its place. */
export function readArmFile(text: string, fileName: string): ArmSpec {
  const errors: ParseError[] = [];
  const data: unknown = parse(text, errors, { allowTrailingComma: true });
  const refusal = (fault: string): Refusal =>
    new Refusal('robot-fault', `The robot cannot be loaded. ${fileName}, ${fault}`);
  if (errors.length > 0)
    throw refusal(`line ${countOf(text.slice(0, errors[0].offset), '\n') + 1}: This is no valid JSON.`);
  const parsed = v.safeParse(ARM_SCHEMA, data);
  if (!parsed.success) throw refusal(`${v.getDotPath(parsed.issues[0]) ?? 'at the top'}: ${parsed.issues[0].message}.`);

  const arm = parsed.output;
  const layout =
    'lengths' in arm
      ? sixLengthLayout(
          arm.convention,
          SIX_LENGTHS.map((name) => arm.lengths[name]),
        )
      : dhLayout(arm.joints, arm.convention === 'modified-dh');
  const joints: ArmSpec['joints'] = layout.joints.map((_, j) => ({
    ...arm.joints?.[j],
    name: arm.joints?.[j].name ?? `joint_${j + 1}`,
  }));
  const reversed = joints.findIndex(({ limits }) => limits && limits[0] >= limits[1]);
  if (reversed >= 0) throw refusal(`joints.${reversed}.limits: The lower limit must come first.`);
  const links = { base: 'base_link', tip: 'tool0' };
  return {
    name: arm.name ?? fileName,
    layout,
    joints,
    links,
    colours: { body: '0.85 0.86 0.88', joint: '0.3 0.5 0.75' },
  };
}
