<?xml version="1.0"?>
<!-- A six-axis arm with three parallel axes and an offset wrist. Its link lengths are those of a Universal Robots UR10e. -->
<robot name="ur_type_arm">
  <material name="body"><color rgba="0.42 0.44 0.47 1"/></material>
  <material name="tube"><color rgba="0.8 0.82 0.84 1"/></material>
  <material name="cap"><color rgba="0.45 0.68 0.85 1"/></material>
  <material name="dark"><color rgba="0.2 0.22 0.25 1"/></material>

  <link name="base_link">
    <visual>
      <origin xyz="0 0 0.01"/>
      <geometry><cylinder radius="0.095" length="0.02"/></geometry>
      <material name="dark"/>
    </visual>
    <visual>
      <origin xyz="0 0 0.058"/>
      <geometry><cylinder radius="0.076" length="0.08"/></geometry>
      <material name="body"/>
    </visual>
  </link>

  <joint name="shoulder_pan_joint" type="revolute">
    <parent link="base_link"/>
    <child link="shoulder_link"/>
    <origin xyz="0 0 0.1807"/>
    <axis xyz="0 0 1"/>
    <limit lower="-6.2832" upper="6.2832" velocity="2.094" effort="100"/>
  </joint>

  <link name="shoulder_link">
    <visual>
      <origin xyz="0 0 0"/>
      <geometry><cylinder radius="0.076" length="0.16"/></geometry>
      <material name="body"/>
    </visual>
    <visual>
      <origin xyz="0 0 0.086"/>
      <geometry><cylinder radius="0.07296" length="0.016"/></geometry>
      <material name="cap"/>
    </visual>
    <visual>
      <origin xyz="0 0.05 0" rpy="1.570796326795 0 0"/>
      <geometry><cylinder radius="0.072" length="0.09"/></geometry>
      <material name="body"/>
    </visual>
  </link>

  <joint name="shoulder_lift_joint" type="revolute">
    <parent link="shoulder_link"/>
    <child link="upper_arm_link"/>
    <origin xyz="0 0.176 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-6.2832" upper="6.2832" velocity="2.094" effort="100"/>
  </joint>

  <link name="upper_arm_link">
    <visual>
      <origin xyz="0 0 0" rpy="1.570796326795 0 0"/>
      <geometry><cylinder radius="0.076" length="0.16"/></geometry>
      <material name="body"/>
    </visual>
    <visual>
      <origin xyz="0 0.086 0" rpy="1.570796326795 0 0"/>
      <geometry><cylinder radius="0.07296" length="0.016"/></geometry>
      <material name="cap"/>
    </visual>
    <visual>
      <origin xyz="0.306 0 0" rpy="0 1.570796326795 0"/>
      <geometry><cylinder radius="0.054" length="0.56"/></geometry>
      <material name="tube"/>
    </visual>
    <visual>
      <origin xyz="0.6127 -0.005 0" rpy="1.570796326795 0 0"/>
      <geometry><cylinder radius="0.06" length="0.135"/></geometry>
      <material name="body"/>
    </visual>
    <visual>
      <origin xyz="0.6127 0.0685 0" rpy="1.570796326795 0 0"/>
      <geometry><cylinder radius="0.0576" length="0.016"/></geometry>
      <material name="cap"/>
    </visual>
  </link>

  <joint name="elbow_joint" type="revolute">
    <parent link="upper_arm_link"/>
    <child link="forearm_link"/>
    <origin xyz="0.6127 -0.137 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-3.1416" upper="3.1416" velocity="3.142" effort="100"/>
  </joint>

  <link name="forearm_link">
    <visual>
      <origin xyz="0 0.005 0" rpy="1.570796326795 0 0"/>
      <geometry><cylinder radius="0.059" length="0.115"/></geometry>
      <material name="body"/>
    </visual>
    <visual>
      <origin xyz="0 -0.0585 0" rpy="1.570796326795 0 0"/>
      <geometry><cylinder radius="0.05664" length="0.016"/></geometry>
      <material name="cap"/>
    </visual>
    <visual>
      <origin xyz="0.286 0 0" rpy="0 1.570796326795 0"/>
      <geometry><cylinder radius="0.042" length="0.53"/></geometry>
      <material name="tube"/>
    </visual>
    <visual>
      <origin xyz="0.57155 0.01 0" rpy="1.570796326795 0 0"/>
      <geometry><cylinder radius="0.046" length="0.12"/></geometry>
      <material name="body"/>
    </visual>
    <visual>
      <origin xyz="0.57155 -0.056 0" rpy="1.570796326795 0 0"/>
      <geometry><cylinder radius="0.04416" length="0.016"/></geometry>
      <material name="cap"/>
    </visual>
  </link>

  <joint name="wrist_1_joint" type="revolute">
    <parent link="forearm_link"/>
    <child link="wrist_1_link"/>
    <origin xyz="0.57155 0.13515 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-6.2832" upper="6.2832" velocity="3.142" effort="100"/>
  </joint>

  <link name="wrist_1_link">
    <visual>
      <origin xyz="0 -0.035 0" rpy="1.570796326795 0 0"/>
      <geometry><cylinder radius="0.043" length="0.06"/></geometry>
      <material name="body"/>
    </visual>
    <visual>
      <origin xyz="0 0 -0.005"/>
      <geometry><cylinder radius="0.046" length="0.115"/></geometry>
      <material name="body"/>
    </visual>
    <visual>
      <origin xyz="0 0 0.0585"/>
      <geometry><cylinder radius="0.04416" length="0.016"/></geometry>
      <material name="cap"/>
    </visual>
  </link>

  <joint name="wrist_2_joint" type="revolute">
    <parent link="wrist_1_link"/>
    <child link="wrist_2_link"/>
    <origin xyz="0 0 -0.11985"/>
    <axis xyz="0 0 -1"/>
    <limit lower="-6.2832" upper="6.2832" velocity="3.142" effort="100"/>
  </joint>

  <link name="wrist_2_link">
    <visual>
      <origin xyz="0 0 0.03"/>
      <geometry><cylinder radius="0.043" length="0.055"/></geometry>
      <material name="body"/>
    </visual>
    <visual>
      <origin xyz="0 0.01 0" rpy="1.570796326795 0 0"/>
      <geometry><cylinder radius="0.046" length="0.125"/></geometry>
      <material name="body"/>
    </visual>
    <visual>
      <origin xyz="0 -0.0585 0" rpy="1.570796326795 0 0"/>
      <geometry><cylinder radius="0.04416" length="0.016"/></geometry>
      <material name="cap"/>
    </visual>
  </link>

  <joint name="wrist_3_joint" type="revolute">
    <parent link="wrist_2_link"/>
    <child link="wrist_3_link"/>
    <origin xyz="0 0.11655 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-6.2832" upper="6.2832" velocity="3.142" effort="100"/>
  </joint>

  <link name="wrist_3_link">
    <visual>
      <origin xyz="0 -0.026 0" rpy="1.570796326795 0 0"/>
      <geometry><cylinder radius="0.044" length="0.036"/></geometry>
      <material name="tube"/>
    </visual>
    <visual>
      <origin xyz="0 -0.004 0" rpy="1.570796326795 0 0"/>
      <geometry><cylinder radius="0.032" length="0.008"/></geometry>
      <material name="dark"/>
    </visual>
  </link>

  <joint name="wrist_3-tool0" type="fixed">
    <parent link="wrist_3_link"/>
    <child link="tool0"/>
    <origin xyz="0 0 0" rpy="-1.570796326795 0 0"/>
  </joint>

  <link name="tool0"/>
</robot>
