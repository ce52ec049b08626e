import { InvalidArgumentError, Option, type Command } from 'commander';
import { existsSync } from 'node:fs';
import { jointNames, type Model } from '../core/analysis';
import { Lens, type LogSetup } from '../core/lens';
import { describeState, type LevelChange, type Status } from '../core/monitoring';
import { formatFixed, formatNumber, listOf, plural } from '../core/text';
import { mergeOptions } from '../core/workspace';
import { LiveMonitor, MONITOR_DEFAULTS } from '../live/liveMonitor';
import { logSource } from '../live/logFile';
import { DEFAULT_TOPIC, rosbridgeSource } from '../live/rosbridge';
import type { Source } from '../live/source';
import { DiskFiles, toCorePath } from '../node/diskFiles';
import { modelFromFlags, printRobotFaults, robotFromFlags } from './modelFromFlags';
import { addReadingFlags, addRobotFlags, optionsFrom, type RobotFlags } from './robotFlags';
import { EXIT_UNANALYSED, paint, printableJson, printError } from './terminal';

interface WatchFlags extends RobotFlags {
  topic: string;
  duration?: number;
  format: string;
}

export function addWatchCommand(program: Command): void {
  const command = program
    .command('watch')
    .description('follow a running robot, and print each change of its level')
    .argument('<url>', 'a rosbridge address such as ws://localhost:9090, or a log file that is being written')
    .option('--topic <name>', 'the JointState topic', DEFAULT_TOPIC)
    .option('--duration <seconds>', 'stop after this long (default: at Ctrl+C)', parseDuration);
  addReadingFlags(addRobotFlags(command))
    .addOption(new Option('--format <format>', 'the form of the output').choices(['text', 'json']).default('text'))
    .action(watch);
}

function parseDuration(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Give a positive number of seconds.');
}

async function sourceFor(place: string, flags: WatchFlags): Promise<{ model: Model; source: Source }> {
  if (!existsSync(place)) {
    const { model } = await modelFromFlags(flags);
    const joints = jointNames(model.chain);
    return {
      model,
      source: rosbridgeSource({ url: place, topic: flags.topic, joints, staleAfter: MONITOR_DEFAULTS.staleAfter }),
    };
  }
  const lens = new Lens(new DiskFiles());
  const setUp = (robot?: string): Promise<LogSetup | undefined> =>
    lens.logSetup({ path: toCorePath(place), ...optionsFrom({ ...flags, robot }) });
  // An empty log cannot tell its robot.
  const setup = (await setUp(flags.robot)) ?? (await setUp(await robotFromFlags(lens, flags)));
  const { robot, model, options } = setup as LogSetup;
  await printRobotFaults(lens, robot, mergeOptions(options.underDirectives, options.overrides));
  return { model, source: logSource(place, model, options) };
}

async function watch(place: string, flags: WatchFlags): Promise<void> {
  const { model, source } = await sourceFor(place, flags);
  const format = flags.format === 'json' ? asJson : asText;
  const report = statusReporter();
  const monitor: LiveMonitor = new LiveMonitor(model, source, MONITOR_DEFAULTS, {
    change: (change) => process.stdout.write(`${format(change)}\n`),
    update({ status }) {
      report(status);
      if (status.elapsed >= (flags.duration ?? Infinity)) monitor.stop();
      // Silence must not pass for a healthy robot.
      if (status.state === 'stopped' && status.samples === 0) process.exitCode = EXIT_UNANALYSED;
    },
  });
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => monitor.stop());
}

function asJson({ time, level, conditionNumber, q, causes }: LevelChange): string {
  return printableJson({ time, level, conditionNumber, q, causes });
}

function asText({ time, level, conditionNumber, q, causes }: LevelChange): string {
  const name = paint(level === 'ok' ? 'good' : level === 'near' ? 'warning' : 'error', level.padEnd(8));
  const values = q.map((value) => formatFixed(value, 3)).join(', ');
  return `${formatFixed(time, 3)}  ${name}  κ ${formatNumber(conditionNumber)}  ${causes.length > 0 ? `${listOf(causes)}  ` : ''}[${values}]`;
}

/** Tells standard error what has changed about the connection. */
function statusReporter(): (status: Status) => void {
  let before: Partial<Status> = { state: 'connecting' };
  return (status) => {
    const { state, label, remark, samples, skipped, skipReason } = status;
    if (remark && remark !== before.remark) printError(remark);
    if (skipReason && !before.skipReason) printError(`Skipped: ${skipReason} Further ones are only counted.`);
    if (state === 'stopped') printError(`Stopped after ${plural(samples, 'sample')}; ${skipped} skipped.`);
    else if (state !== before.state) printError(`${describeState(status)}: ${label}`);
    before = status;
  };
}
