// Streams COUNT joint states at RATE a second to the first subscriber, and ends.
import { setTimeout as sleep } from 'node:timers/promises';
import { FakeRosbridge, jointState } from '../support/rosbridge.mjs';
import { smoothPose } from './trajectories.mjs';

const [count, rate] = process.argv.slice(2).map(Number);
const bridge = await FakeRosbridge.start();
process.send(bridge.url);
await bridge.subscribed();
await bridge.stream(count, rate, (i) => jointState(smoothPose(i), { time: 1 + i / rate }));
await sleep(200);
await bridge.stop();
process.disconnect();
