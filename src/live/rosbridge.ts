import { WebSocket } from 'ws';
import { JointMerger } from '../core/monitoring';
import { Refusal } from '../core/results';
import { quote } from '../core/text';
import { Receiver } from './rosbridgeReceiver';
import { pause, type Listener, type Source } from './source';

export const DEFAULT_TOPIC = '/joint_states';
/** In bytes. A larger message costs the connection. */
const LARGEST_FRAME = 32 << 20;
/** In seconds. A cable that is pulled closes no socket, so a server that misses a heartbeat counts as gone. */
const TIMING = { firstRetry: 0.5, lastRetry: 10, heartbeat: 5 };

export interface RosbridgeOptions {
  url: string;
  topic: string;
  joints: string[];
  /** In seconds: how long a joint's last position counts. */
  staleAfter: number;
  /** The least milliseconds between messages. Anything but 0 can hide a brief crossing. */
  throttle?: number;
  timing?: typeof TIMING;
}

/** Throws a `Refusal` for anything but a WebSocket address. */
export function parseAddress(text: string): URL {
  const url = URL.canParse(text.trim()) ? new URL(text.trim()) : undefined;
  if (url && /^wss?:$/.test(url.protocol) && !url.hash) return url;
  throw new Refusal(
    'bad-option',
    `${quote(text)} is no WebSocket address. Write it as ws://HOST:9090 or wss://HOST:9090.`,
  );
}

/** Subscribes to a JointState topic. The subscription is all that it ever sends. */
export function rosbridgeSource(options: RosbridgeOptions): Source {
  const url = parseAddress(options.url);
  const { timing = TIMING } = options;
  const keepConnected = async (listener: Listener, signal: AbortSignal): Promise<void> => {
    for (let delay = timing.firstRetry; !signal.aborted; delay = Math.min(2 * delay, timing.lastRetry)) {
      const { reason, hadSamples } = await listenOnce(url, options, listener, signal);
      if (signal.aborted) return;
      if (hadSamples) delay = timing.firstRetry;
      listener.link('reconnecting');
      listener.remark(`No connection to ${url.host}: ${reason}.`);
      await pause(delay, signal);
    }
  };
  // The label leaves out a password or token that the address may hold.
  return {
    kind: 'rosbridge',
    label: `${options.topic} on ${url.host}`,
    start: (...args) => void keepConnected(...args),
  };
}

/** One connection, from its opening to its end. */
function listenOnce(
  url: URL,
  { topic, joints, staleAfter, throttle = 0, timing = TIMING }: RosbridgeOptions,
  listener: Listener,
  signal: AbortSignal,
): Promise<{ reason: string; hadSamples: boolean }> {
  const socket = new WebSocket(url, { maxPayload: LARGEST_FRAME, handshakeTimeout: 1000 * timing.heartbeat });
  const receiver = new Receiver(listener, new JointMerger(joints, staleAfter), staleAfter);
  let reason: string | undefined;
  let isAlive = true;
  const drop = (): void => socket.terminate();
  const heartbeat = setInterval(() => {
    if (socket.readyState !== WebSocket.OPEN) return;
    if (isAlive) socket.ping();
    else {
      reason = 'the server stopped answering';
      drop();
    }
    isAlive = false;
  }, 1000 * timing.heartbeat);
  signal.addEventListener('abort', drop);

  socket.on('open', () => {
    listener.link('open');
    listener.remark(undefined);
    // ROS 2's rosbridge takes this ROS 1 form of the type name too.
    const type = 'sensor_msgs/JointState';
    socket.send(JSON.stringify({ op: 'subscribe', id: 'singularity-lens', topic, type, throttle_rate: throttle }));
  });
  socket.on('pong', () => (isAlive = true));
  socket.on('message', (data: Buffer) => {
    isAlive = true;
    if (!signal.aborted) receiver.receive(data);
  });
  socket.on('error', ({ code, message }: NodeJS.ErrnoException) => {
    if (code === 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH') listener.skip('A message is larger than 32 MB.');
    reason ??= code === 'ECONNREFUSED' ? 'nothing is listening there. Start rosbridge' : message || code;
    drop();
  });
  return new Promise((resolve) =>
    socket.on('close', () => {
      clearInterval(heartbeat);
      signal.removeEventListener('abort', drop);
      resolve({ reason: reason ?? 'the server closed it', hadSamples: receiver.hadSamples });
    }),
  );
}
