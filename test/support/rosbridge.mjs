import { once } from 'node:events';
import { WebSocketServer } from 'ws';
import { UR_JOINTS } from './fixtures.mjs';

/** A JointState as rosbridge sends it. */
export function jointState(position, { name = UR_JOINTS, time = 0, ros = 2 } = {}) {
  const [seconds, nanoseconds] = [Math.floor(time), Math.round((time % 1) * 1e9)];
  const stamp = ros === 1 ? { secs: seconds, nsecs: nanoseconds } : { sec: seconds, nanosec: nanoseconds };
  const msg = { header: { stamp, frame_id: '' }, name, position, velocity: [], effort: name.map(() => null) };
  return JSON.stringify({ op: 'publish', topic: '/joint_states', msg });
}

/** A real WebSocket server on loopback that plays rosbridge's part. */
export class FakeRosbridge {
  received = [];
  connections = 0;

  static async start(options = {}) {
    const bridge = new FakeRosbridge();
    bridge.server = new WebSocketServer({ host: '127.0.0.1', port: 0, ...options });
    bridge.server.on('connection', (socket) => {
      bridge.connections++;
      socket.on('error', () => socket.terminate());
      socket.on('message', (data) => {
        bridge.received.push(JSON.parse(data));
        bridge.server.emit('subscribed');
      });
    });
    await once(bridge.server, 'listening');
    bridge.port = bridge.server.address().port;
    bridge.url = `ws://127.0.0.1:${bridge.port}`;
    return bridge;
  }

  async subscribed(times = 1) {
    while (this.received.length < times) await once(this.server, 'subscribed');
  }

  send(...messages) {
    for (const socket of this.server.clients) for (const message of messages) socket.send(message);
  }

  /** Sends `messageAt(0)` and on at a rate, catching up where a timer is late. */
  async stream(count, rate, messageAt) {
    const start = performance.now();
    for (let sent = 0; sent < count; await new Promise((resolve) => setTimeout(resolve, 1))) {
      while (sent < Math.min(count, ((performance.now() - start) * rate) / 1000)) this.send(messageAt(sent++));
    }
  }

  drop() {
    for (const socket of this.server.clients) socket.terminate();
  }

  stop() {
    this.drop();
    return new Promise((resolve) => this.server.close(resolve));
  }
}
