import { expect, test } from 'vitest';
import { modelsNamed } from '../../../../src/core/robot/catalogue';
import { readArmFile } from '../../../../src/core/robot/catalogue/armFile';
import { urdfOf } from '../../../../src/core/robot/catalogue/armUrdf';
import { missOf, toolAt } from '../../../support/arms.mjs';
import { checked, closeTo, modelOf, refusal } from '../../../support/check.mjs';

const own = (data) =>
  modelOf(urdfOf(readArmFile(JSON.stringify(data), 'a.arm.json')), { base: 'base_link', tip: 'tool0' });
const UR5E = [
  { d: 162.5, alpha: 90 },
  { a: -425 },
  { a: -392.2 },
  { d: 133.3, alpha: 90 },
  { d: 99.7, alpha: -90 },
  { d: 99.6 },
];
const PANDA = [
  { d: 333 },
  { alpha: -90 },
  { alpha: 90, d: 316 },
  { alpha: 90, a: 82.5 },
  { alpha: -90, a: -82.5, d: 384 },
  { alpha: 90 },
  { alpha: 90, a: 88, d: 107 },
];
const lengths = { height: 675, offset: 260, upperArm: 680, elbowOffset: -35, forearm: 670, flange: 158 };

test.each([
  ['ur5e', { convention: 'standard-dh', joints: UR5E }, 'base'],
  ['panda', { convention: 'modified-dh', joints: PANDA }],
  ['kr16-2', { convention: 'kuka', lengths }],
])('the figures of a %s give that arm', (name, data, base) => {
  const q = [0.3, -0.7, 0.9, -0.4, 1.1, 0.5, 0.2];
  expect(missOf(own(data), q, toolAt(modelOf(urdfOf(modelsNamed(name)[0]), { base }), q))).toBeLessThan(1e-9);
});

test('a slide has its limits in millimetres, theta is an offset, and a name stays text', () => {
  const joints = [
    { a: 300, theta: 90, name: 'a"<b>', limits: [-90, 90], speed: 180 },
    { type: 'prismatic', limits: [0, 200] },
  ];
  const model = own({ convention: 'standard-dh', joints });
  expect(model.chain.joints).toMatchObject([
    { name: 'a"<b>', upper: Math.PI / 2, velocity: Math.PI },
    { type: 'prismatic', upper: 0.2 },
  ]);
  expect(toolAt(model, [0, 0.1]).translation).toEqual(closeTo([0, 0.3, 0.1]));
});

const on = (text) => ({ files: { 'my.arm.json': text } });
const TABLE = '# robot: my.arm.json\n0.1,-1,1,0.3,0.01,0\n';

test('a directive may name the file', async () => {
  const { findings } = await checked(TABLE, on(`// ours\n${JSON.stringify({ convention: 'kuka', lengths })}`));
  expect(findings).toMatchObject([{ code: 'near-singular', causes: ['wrist'] }]);
});

test.each([
  ['{\n"convention": ', /my\.arm\.json, line 2: This is no valid JSON/],
  [JSON.stringify({ convention: 'kuka', lengths: { ...lengths, flange: '158' } }), /lengths\.flange: .*number/],
  [JSON.stringify({ convention: 'standard-dh', joints: [{ alfa: 90 }] }), /joints\.0\.alfa/],
  [JSON.stringify({ convention: 'standard-dh', joints: [{ limits: [9, 1] }] }), /joints\.0\.limits: The lower limit/],
])('a fault is named with its place (%#)', async (text, message) => {
  expect(await refusal(TABLE, on(text))).toMatchObject({
    code: 'robot-fault',
    message: expect.stringMatching(message),
  });
});
