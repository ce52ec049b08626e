import { UR_CSV } from './fixtures.mjs';

const xacro = (body) => `<robot name="r" xmlns:xacro="x">${body}</robot>`;
const upTo = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');
const asRobot = (text, more = {}) => ({ 'robot.urdf': text, 'path.txt': UR_CSV, ...more });

/** Inputs past each limit, with what the message must say. `robot.urdf` is added where it is not given. */
export const OVERSIZED = {
  'a table of 5,000,001 waypoints': [
    () => ({ 'path.txt': '0.4,-1.2,1.5,-1.1,0.9,0.25\n'.repeat(5_000_002) }),
    /5,000,000 waypoints/,
  ],
  'JSON of 5,000,001 waypoints': [
    () => ({ 'path.txt': `[${'[0,1,1,0,1,0],'.repeat(5_000_001)}]` }),
    /5,000,000 waypoints/,
  ],
  '101 MB of JSON': [() => ({ 'path.txt': `[${'[0.4,-1.2,1.5,-1.1,0.9,0.25],'.repeat(3_500_000)}]` }), /100 MB/],
  '101 MB of YAML': [() => ({ 'path.txt': '- [0.4,-1.2,1.5,-1.1,0.9,0.25]\n'.repeat(3_300_000) }), /100 MB/],
  'one endless row': [() => ({ 'path.txt': `${UR_CSV}${'1,'.repeat(5e6)}` }), /1 MB/],
  'JSON nested 100,000 deep': [() => ({ 'path.txt': '['.repeat(1e5) }), /200 deep/],
  'YAML nested 1,000 deep': [() => ({ 'path.txt': upTo(1000, (i) => `${' '.repeat(i)}a:\n`) }), /200 deep/],
  'a YAML alias bomb': [
    () => ({ 'path.txt': `a0: &a0 [1, 2]\n${upTo(40, (i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]\n`)}` }),
    /aliases/,
  ],
  '21 MB of URDF': [() => asRobot(`<robot>${'<link name="a"/>'.repeat(1_320_000)}</robot>`), /20 MB/],
  'XML nested 100,000 deep': [() => asRobot(`<robot>${'<a>'.repeat(1e5)}${'</a>'.repeat(1e5)}</robot>`), /nested/],
  'an entity bomb': [
    () =>
      asRobot(
        `<!DOCTYPE r [<!ENTITY a0 "x">${upTo(30, (i) => `<!ENTITY a${i + 1} "&a${i};&a${i};">`)}]><robot name="&a30;"/>`,
      ),
    /no links/,
  ],
  'a macro bomb': [
    () =>
      asRobot(
        xacro(
          `<xacro:macro name="m0"><a/></xacro:macro>${upTo(40, (i) => `<xacro:macro name="m${i + 1}"><xacro:m${i}/><xacro:m${i}/></xacro:macro>`)}<xacro:m40/>`,
        ),
      ),
    /too much work/,
  ],
  'a macro that calls itself': [
    () => asRobot(xacro('<xacro:macro name="m"><xacro:m/></xacro:macro><xacro:m/>')),
    /200 deep/,
  ],
  'an include cycle': [() => asRobot(xacro('<xacro:include filename="robot.urdf"/>')), /cycle/],
  'a text that doubles': [
    () =>
      asRobot(
        xacro(
          `<xacro:property name="p0" value="xx"/>${upTo(60, (i) => `<xacro:property name="p${i + 1}" value="\${p${i}}\${p${i}}"/>`)}<link name="\${p60}"/>`,
        ),
      ),
    /too much work/,
  ],
  'an endless list': [() => asRobot(xacro('<link name="${[range(99999) for a in range(99999)]}"/>')), /too much work/],
  'a huge power': [() => asRobot(xacro('<link name="${9 ** 9 ** 9 ** 9}"/>')), /too large/],
  'an alias bomb in load_yaml': [
    () =>
      asRobot(xacro(`<link name="\${xacro.load_yaml('b.yaml')}"/>`), {
        'b.yaml': `a0: &a0 [1]\n${upTo(40, (i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]\n`)}`,
      }),
    /too much work/,
  ],
};
