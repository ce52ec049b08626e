// yaml.dump writes a ROS message as a tagged map, whose "state" holds the fields: by position in ROS 1, by name in ROS 2.

const STAMP = ['secs', 'nsecs'];
const FIELDS = new Map([
  ['JointTrajectory', ['header', 'joint_names', 'points']],
  ['JointTrajectoryPoint', ['positions', 'velocities', 'accelerations', 'effort', 'time_from_start']],
  ['JointState', ['header', 'name', 'position', 'velocity', 'effort']],
  ['RobotTrajectory', ['joint_trajectory', 'multi_dof_joint_trajectory']],
  ['RobotState', ['joint_state', 'multi_dof_joint_state', 'attached_collision_objects', 'is_diff']],
  ['DisplayTrajectory', ['model_id', 'trajectory', 'trajectory_start']],
  ['PoseStamped', ['header', 'pose']],
  ['Pose', ['position', 'orientation']],
  ['Point', ['x', 'y', 'z']],
  ['Quaternion', ['x', 'y', 'z', 'w']],
  ['Header', ['seq', 'stamp', 'frame_id']],
  ['Time', STAMP],
  ['Duration', STAMP],
]);

/** The keys for the items of an object's state, by its tag. Undefined where the tag is of no Python object. */
export function fieldsOf(tag: string): string[] | undefined {
  const name = /^!!python\/object\/new:.*?(\w+)$/.exec(tag)?.[1];
  return name === undefined ? undefined : (FIELDS.get(name) ?? []);
}

/** It wraps one list, after a letter for the type of its items. */
export const isPythonArray = (tag: string): boolean => tag.endsWith('apply:array.array');

/** Its numbers are kept as bytes, which are not read. */
export const isPickledNumbers = (tag: string): boolean => /^!!python\/object\/apply:(?:numpy|array\._)/.test(tag);
