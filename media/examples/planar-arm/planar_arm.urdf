<?xml version="1.0"?>
<!-- Two joints in a plane: the arm of a SCARA with 600 mm of reach, without its quill. -->
<robot name="planar_arm">
  <material name="paint"><color rgba="0.93 0.93 0.9 1"/></material>
  <material name="dark"><color rgba="0.2 0.22 0.25 1"/></material>
  <material name="steel"><color rgba="0.68 0.7 0.73 1"/></material>
  <material name="accent"><color rgba="0.3 0.45 0.85 1"/></material>

  <link name="base_link">
    <visual>
      <origin xyz="0 0 0.008"/>
      <geometry><box size="0.18 0.18 0.016"/></geometry>
      <material name="dark"/>
    </visual>
    <visual>
      <origin xyz="0 0 0.095"/>
      <geometry><cylinder radius="0.07" length="0.16"/></geometry>
      <material name="paint"/>
    </visual>
    <visual>
      <origin xyz="0 0 0.18"/>
      <geometry><cylinder radius="0.064" length="0.012"/></geometry>
      <material name="accent"/>
    </visual>
  </link>

  <joint name="shoulder" type="revolute">
    <parent link="base_link"/>
    <child link="upper_arm"/>
    <origin xyz="0 0 0.21"/>
    <axis xyz="0 0 1"/>
    <limit lower="-2.3038" upper="2.3038" velocity="6.981" effort="100"/>
  </joint>

  <link name="upper_arm">
    <visual>
      <origin xyz="0 0 0"/>
      <geometry><cylinder radius="0.06" length="0.05"/></geometry>
      <material name="paint"/>
    </visual>
    <visual>
      <origin xyz="0.1625 0 0"/>
      <geometry><box size="0.325 0.09 0.046"/></geometry>
      <material name="paint"/>
    </visual>
    <visual>
      <origin xyz="0.325 0 0"/>
      <geometry><cylinder radius="0.05" length="0.05"/></geometry>
      <material name="paint"/>
    </visual>
    <visual>
      <origin xyz="0.325 0 0.03"/>
      <geometry><cylinder radius="0.046" length="0.01"/></geometry>
      <material name="accent"/>
    </visual>
  </link>

  <joint name="elbow" type="revolute">
    <parent link="upper_arm"/>
    <child link="forearm"/>
    <origin xyz="0.325 0 0.06"/>
    <axis xyz="0 0 1"/>
    <limit lower="-2.6180" upper="2.6180" velocity="10.472" effort="100"/>
  </joint>

  <link name="forearm">
    <visual>
      <origin xyz="0 0 0.015"/>
      <geometry><cylinder radius="0.05" length="0.08"/></geometry>
      <material name="paint"/>
    </visual>
    <visual>
      <origin xyz="0.1375 0 0"/>
      <geometry><box size="0.275 0.07 0.046"/></geometry>
      <material name="paint"/>
    </visual>
    <visual>
      <origin xyz="0.275 0 0"/>
      <geometry><cylinder radius="0.038" length="0.05"/></geometry>
      <material name="paint"/>
    </visual>
    <visual>
      <origin xyz="0.275 0 -0.03"/>
      <geometry><cylinder radius="0.01" length="0.2"/></geometry>
      <material name="steel"/>
    </visual>
  </link>

  <joint name="forearm-tool0" type="fixed">
    <parent link="forearm"/>
    <child link="tool0"/>
    <origin xyz="0.275 0 -0.13"/>
  </joint>

  <link name="tool0"/>
</robot>
