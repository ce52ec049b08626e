/** What a fix does to a trajectory, before that is written into its text. */
export interface Change {
  title: string;
  /** New poses by waypoint, in radians and metres. */
  poses?: Map<number, number[]>;
  /** Seconds to add to the time, by waypoint. */
  delays?: Map<number, number>;
}
