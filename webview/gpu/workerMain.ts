// Kernels compile and run here, so that the page never waits for them.
import { Rpc } from '../../src/rpc';
import { Computer } from './computer';
import { portOf } from './port';

new Rpc(portOf(self as unknown as Worker), new Computer());
