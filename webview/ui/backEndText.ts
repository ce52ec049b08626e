import { formatNumber } from '../../src/core/text';
import { BACK_END_NAMES } from '../gpu/backEnds';
import type { ComputeStatus } from '../gpu/computer';
import type { SurveyRow } from '../gpu/survey';

function rateText(posesPerSecond: number): string {
  return `${formatNumber(posesPerSecond / 1e6, 2)} million poses/s`;
}

export function statusText({ backEnd, posesPerSecond }: ComputeStatus): string {
  return `${backEnd === 'core' ? '' : 'gpu.js on '}${BACK_END_NAMES[backEnd]}${posesPerSecond ? ` · ${rateText(posesPerSecond)}` : ''}`;
}

export function surveyText(rows: SurveyRow[], status: ComputeStatus | undefined): string {
  const lines = rows.map(({ backEnd, isAvailable, isSoftware, device, posesPerSecond, problem }) => {
    const outcome = !isAvailable
      ? 'not available'
      : problem
        ? `failed: ${problem}`
        : posesPerSecond
          ? rateText(posesPerSecond)
          : 'available';
    return `  ${BACK_END_NAMES[backEnd].padEnd(12)} ${outcome}${isAvailable ? `, on ${device}` : ''}${isSoftware ? ' (imitated by the processor)' : ''}`;
  });
  return [
    status
      ? `In use: ${BACK_END_NAMES[status.backEnd]}`
      : 'None is in use yet. Show a robot in the panel to have them measured.',
    ...(status?.fallbacks ?? []),
    '',
    'In order of preference, measured on the robot in the panel:',
    ...lines,
    '',
    'The setting singularityLens.computeBackEnd forces one.',
  ].join('\n');
}
