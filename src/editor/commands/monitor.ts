import * as vscode from 'vscode';
import { jointNames, type Model } from '../../core/analysis';
import { attempt, Refusal } from '../../core/results';
import { nameOf } from '../../core/workspace';
import { replaySource } from '../../live/replay';
import type { Source } from '../../live/source';
import { inert } from '../messages';
import { connectionSetting, monitorSettings } from '../monitor/monitorSettings';
import { contentFor, type Content } from '../panel/content';
import { toPath, toUri } from '../places';
import type { Services } from '../services';
import { pickRobot } from './selectRobot';

const TITLE = 'Start Monitor';

/** Asks what to listen to. Nothing connects before the user has confirmed the address. */
export async function startMonitor(services: Services, argument?: unknown): Promise<void> {
  const { panels, monitor } = services;
  const file =
    argument instanceof vscode.Uri
      ? toPath(argument)
      : ((await panels.activeSource()) ?? panels.source ?? (await robotToMonitor(services)));
  if (!file) return;
  const content = await contentFor(services, file);
  const { subject, message, result } = content;
  if (!subject) throw new Refusal('no-robot', message.type === 'notice' ? message.text : 'No robot was found.');

  const { model, robotPath } = subject;
  const replay = result && {
    label: `$(play) Replay ${inert(nameOf(file))}`,
    detail: 'Play this trajectory at its own speed, with no robot.',
    make: () => replaySource(result),
  };
  const picked = await vscode.window.showQuickPick(
    [
      {
        label: '$(plug) rosbridge',
        detail: 'Listen to a JointState topic, on ROS 1 or ROS 2.',
        make: () => askForRosbridge(model),
      },
      {
        label: '$(output) Log file',
        detail: 'Follow a file that is still being written.',
        make: () => askForLog(file, model, content),
      },
      ...(replay ? [replay] : []),
    ],
    { title: TITLE, placeHolder: `Where do the joint states of ${nameOf(robotPath)} come from?`, ignoreFocusOut: true },
  );
  const source = await picked?.make();
  if (!source) return;
  monitor.start(file, model, source, monitorSettings());
  await showMonitor(services);
}

export function stopMonitor({ monitor }: Services): void {
  monitor.stop();
}

export async function showMonitor({ panels, monitor }: Services): Promise<void> {
  (await panels.open(monitor.file && toUri(monitor.file))).post({ type: 'openView', view: 'monitor' });
}

async function robotToMonitor({ files }: Services): Promise<string | undefined> {
  const robots = await files.allRobots();
  return robots.length === 1 ? robots[0] : pickRobot(robots.toSorted(), 'Monitor which robot?');
}

async function askForRosbridge({ chain }: Model): Promise<Source | undefined> {
  // Loaded on first use, like the log's readers, which keeps them out of activation.
  const { parseAddress, rosbridgeSource } = await import('../../live/rosbridge');
  const url = await vscode.window.showInputBox({
    title: TITLE,
    prompt: 'The address of rosbridge. The monitor only listens, and it is no safety function.',
    value: connectionSetting('url'),
    ignoreFocusOut: true,
    validateInput(text) {
      const address = attempt(() => parseAddress(text));
      return address instanceof Refusal ? inert(address.message) : undefined;
    },
  });
  const topic =
    url &&
    (await vscode.window.showInputBox({
      title: TITLE,
      prompt: 'The JointState topic.',
      value: connectionSetting('topic'),
      ignoreFocusOut: true,
    }));
  if (!url || !topic) return undefined;
  return rosbridgeSource({
    ...monitorSettings(),
    url,
    topic: topic.trim(),
    joints: jointNames(chain),
  });
}

/** The options of the file that named the robot hold for a log only if it is that file. */
async function askForLog(file: string, model: Model, { options }: Content): Promise<Source | undefined> {
  const [uri] =
    (await vscode.window.showOpenDialog({
      title: 'Log file to follow',
      openLabel: 'Follow',
      defaultUri: toUri(file),
    })) ?? [];
  if (!uri) return undefined;
  if (uri.scheme !== 'file') throw new Refusal('unreadable-file', 'Only a log on a disk can be followed.');
  const { logSource } = await import('../../live/logFile');
  return logSource(uri.fsPath, model, toPath(uri) === file && options ? options : {});
}
