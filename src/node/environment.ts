import { delimiter, join } from 'node:path';

/** The folders in which a sourced ROS 1 or ROS 2 set-up keeps its packages. */
export function rosPackagePaths(): string[] {
  const listed = (name: string): string[] => (process.env[name] ?? '').split(delimiter).filter(Boolean);
  return [...listed('ROS_PACKAGE_PATH'), ...listed('AMENT_PREFIX_PATH').map((prefix) => join(prefix, 'share'))];
}

export function environmentVariable(name: string): string | undefined {
  return Object.hasOwn(process.env, name) ? process.env[name] : undefined;
}
