import * as v from 'valibot';

const MESSAGE = v.variant('op', [
  v.object({
    op: v.literal('publish'),
    topic: v.optional(v.string()),
    msg: v.object({ header: v.optional(v.unknown()), name: v.array(v.string()), position: v.array(v.unknown()) }),
  }),
  v.object({ op: v.literal('status'), level: v.optional(v.string(), 'error'), msg: v.string() }),
]);

export type Message =
  | { kind: 'state'; names: string[]; positions: unknown[]; time?: number }
  | { kind: 'status'; level: string; text: string }
  | { kind: 'malformed'; reason: string };

/** One text frame of rosbridge v2, from ROS 1 or ROS 2. */
export function parseMessage(text: string): Message {
  // rosbridge sends NaN as null, but other servers write it as Python does, which is no JSON.
  const json = parseJson(text) ?? parseJson(text.replace(/(?<=[[,:]\s?)(?:NaN|-?Infinity)(?=\s?[\],}])/g, 'null'));
  if (json === undefined) return { kind: 'malformed', reason: 'A message is not JSON.' };
  const parsed = v.safeParse(MESSAGE, json, { abortEarly: true });
  if (!parsed.success) {
    const place = v.getDotPath(parsed.issues[0]) ?? 'op';
    return { kind: 'malformed', reason: `A message is no JointState: its "${place}" is missing or wrong.` };
  }
  const { output } = parsed;
  if (output.op === 'status') return { kind: 'status', level: output.level, text: output.msg.slice(0, 500) };
  const { header, name, position } = output.msg;
  // A JointState may leave its positions out, and carry only velocities or efforts.
  if (position.length === 0) return { kind: 'state', names: [], positions: [] };
  if (position.length !== name.length)
    return { kind: 'malformed', reason: `A message has ${name.length} names and ${position.length} positions.` };
  return { kind: 'state', names: name, positions: position, time: stampOf(header) };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A stamp of zero means that the publisher set none. */
function stampOf(header: unknown): number | undefined {
  const stamp = (header as { stamp?: Record<string, unknown> | null } | null | undefined)?.stamp;
  const [seconds, nanoseconds] = [stamp?.secs ?? stamp?.sec, stamp?.nsecs ?? stamp?.nanosec ?? 0];
  const time = typeof seconds === 'number' && typeof nanoseconds === 'number' ? seconds + nanoseconds / 1e9 : 0;
  return time > 0 && Number.isFinite(time) ? time : undefined;
}
