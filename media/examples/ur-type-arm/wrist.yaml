# A ROS JointTrajectory. Halfway, wrist_2_joint comes close to 0.
joint_names: [shoulder_pan_joint, shoulder_lift_joint, elbow_joint, wrist_1_joint, wrist_2_joint, wrist_3_joint]
points:
  - positions: [-0.6981, -1.2217, 1.6581, -1.7453, -1.0472, 0.0000]
    time_from_start: { sec: 0, nanosec: 0 }
  - positions: [-0.6681, -1.2180, 1.6506, -1.7153, -1.0033, 0.0150]
    time_from_start: { sec: 0, nanosec: 250000000 }
  - positions: [-0.5890, -1.2081, 1.6308, -1.6362, -0.8877, 0.0545]
    time_from_start: { sec: 0, nanosec: 500000000 }
  - positions: [-0.4772, -1.1941, 1.6028, -1.5244, -0.7241, 0.1104]
    time_from_start: { sec: 0, nanosec: 750000000 }
  - positions: [-0.3491, -1.1781, 1.5708, -1.3963, -0.5367, 0.1745]
    time_from_start: { sec: 1, nanosec: 0 }
  - positions: [-0.2209, -1.1621, 1.5388, -1.2681, -0.3492, 0.2386]
    time_from_start: { sec: 1, nanosec: 250000000 }
  - positions: [-0.1091, -1.1481, 1.5108, -1.1563, -0.1857, 0.2945]
    time_from_start: { sec: 1, nanosec: 500000000 }
  - positions: [-0.0300, -1.1382, 1.4910, -1.0772, -0.0701, 0.3341]
    time_from_start: { sec: 1, nanosec: 750000000 }
  - positions: [0.0000, -1.1345, 1.4835, -1.0472, -0.0262, 0.3491]
    time_from_start: { sec: 2, nanosec: 0 }
  - positions: [0.0300, -1.1382, 1.4910, -1.0772, -0.0701, 0.3641]
    time_from_start: { sec: 2, nanosec: 250000000 }
  - positions: [0.1091, -1.1481, 1.5108, -1.1563, -0.1857, 0.4036]
    time_from_start: { sec: 2, nanosec: 500000000 }
  - positions: [0.2209, -1.1621, 1.5388, -1.2681, -0.3492, 0.4595]
    time_from_start: { sec: 2, nanosec: 750000000 }
  - positions: [0.3491, -1.1781, 1.5708, -1.3963, -0.5367, 0.5236]
    time_from_start: { sec: 3, nanosec: 0 }
  - positions: [0.4772, -1.1941, 1.6028, -1.5244, -0.7241, 0.5877]
    time_from_start: { sec: 3, nanosec: 250000000 }
  - positions: [0.5890, -1.2081, 1.6308, -1.6362, -0.8877, 0.6436]
    time_from_start: { sec: 3, nanosec: 500000000 }
  - positions: [0.6681, -1.2180, 1.6506, -1.7153, -1.0033, 0.6831]
    time_from_start: { sec: 3, nanosec: 750000000 }
  - positions: [0.6981, -1.2217, 1.6581, -1.7453, -1.0472, 0.6981]
    time_from_start: { sec: 4, nanosec: 0 }
