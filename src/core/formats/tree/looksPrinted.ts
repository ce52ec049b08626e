import { COMMAND_WITH_MESSAGE, lengthAt, LOG_PREFIX, NODE_PREFIX, NOISE_LINE, withoutColours } from '../terminalNoise';

const NUMBER = String.raw`[-+]?\.?\d[\d.e+-]*`;
/** A row of a table: it starts with a number, or a tag and a number, and has no key. */
const TABLE_ROW = /^(?:\w+[,;\t])?[\s"]*[-+−]?\.?\d(?:[^:=]|:\d)*$/;
/** Words, and then a row of numbers after a colon, an equals sign or a bracket. */
const LABELLED_ROW = new RegExp(
  String.raw`^[^,;"\tA-Za-z_]{0,40}[A-Za-z_][^,;"\t]{0,200}?(?:[:=][\s,]*|[[(]\s*)${NUMBER}[\s,;]+${NUMBER}[\s,;]+${NUMBER}`,
);
/** One joint to a line, as MoveIt's tutorials print them. */
const JOINT_LINE = new RegExp(String.raw`joint[^:=,;]{0,60}[:=] *${NUMBER} *$`, 'i');
const KEY = /^[\s-]*(?:[A-Za-z_][\w ./()[\]-]*[:=]|\w+\[\]\s*$)|^\s*- /;
/** As rclpy prints a message, rospy a list of them, roscpp a list, and ros2 topic echo one field. */
const PRINTED_MESSAGE = /\w\.msg\.\w+\(|(?:^|[:=] ?)\[[a-z_]+: (?!.*\]\s*,?\s*$(?<!\d\]))|^\s*\w+\[\]\s*$|^array\('\w'/;
const QUOTED_KEY = /^[\s[{]*"[^"]+": *[[{]/;
const ASSIGNMENT = /^[A-Za-z_]\w* *= *(?:[\w.]*array)?[[(]/;

/** Whether the first lines of a text are the output of a program, and neither a table nor plain JSON or YAML. */
export function looksPrinted(
  lines: string[],
  { isJson, isYamlByName }: { isJson: boolean; isYamlByName: boolean },
): boolean {
  const plain = lines.map((line) => withoutColours(line.slice(0, 1000)).replaceAll('\0', ''));
  const count = (test: (line: string) => boolean): number => plain.filter(test).length;
  const startsWith = (pattern: RegExp) => (line: string) => lengthAt(pattern, line, 0) >= 0;
  const logged = count(startsWith(LOG_PREFIX)) + count(startsWith(NODE_PREFIX));
  const hasNoise = logged + count(startsWith(NOISE_LINE)) > 0;
  if (count((line) => ASSIGNMENT.test(line)) > 1) return true;
  if (isJson && !hasNoise) return false;
  if (isYamlByName && !hasNoise) return false;
  if (hasNoise && count((line) => QUOTED_KEY.test(line)) > 0) return true;
  if (count((line) => PRINTED_MESSAGE.test(line)) > 0) return true;

  const rows = count((line) => TABLE_ROW.test(line) && !line.trimEnd().endsWith(']'));
  const labelledRows = count((line) => LABELLED_ROW.test(line) && !TABLE_ROW.test(line));
  const keys = count((line) => KEY.test(line));
  if (count((line) => JOINT_LINE.test(line)) > Math.max(2, rows / 2) && rows > 0) return true;
  // A table may have lines of metadata above it, even more of them than it has rows.
  if (rows > 0 && labelledRows <= rows && count((line) => /^\s*- /.test(line)) === 0) return false;
  if (hasNoise)
    return (
      logged + count(startsWith(COMMAND_WITH_MESSAGE)) + keys + labelledRows + count((line) => /^\s*[[{]/.test(line)) >
      rows
    );
  // Plain YAML, in a file of another name, is left to the parser that knows all of YAML.
  const foreign = count(
    (line) => !/^\s*(?:-(?:\s|$)|---|!!python|["']?[\w./ -]+["']?:(?:\s|$)|[-+.\d[\]])/.test(line) || /: *,/.test(line),
  );
  const hasOnlyWords =
    count((line) => /^[^:=]*[A-Za-z]{2}[^:=]*,[^:=]*$/.test(line) && !/[[(]/.test(line)) > labelledRows + keys;
  return (
    foreign > 0 &&
    !hasOnlyWords &&
    labelledRows + keys >= 2 - Number(labelledRows > 0) &&
    !plain[0].startsWith('!!python')
  );
}
