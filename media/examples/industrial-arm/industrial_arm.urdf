<?xml version="1.0"?>
<!-- A six-axis arm with a spherical wrist. Its link lengths are those of an ABB IRB 1200-7/0.7. -->
<robot name="industrial_arm">
  <material name="paint"><color rgba="0.93 0.93 0.9 1"/></material>
  <material name="dark"><color rgba="0.2 0.22 0.25 1"/></material>
  <material name="steel"><color rgba="0.68 0.7 0.73 1"/></material>
  <material name="accent"><color rgba="0.98 0.62 0.12 1"/></material>

  <link name="base_link">
    <visual>
      <origin xyz="0 0 0.012"/>
      <geometry><box size="0.24 0.24 0.024"/></geometry>
      <material name="dark"/>
    </visual>
    <visual>
      <origin xyz="0 0 0.105"/>
      <geometry><cylinder radius="0.1" length="0.165"/></geometry>
      <material name="paint"/>
    </visual>
    <visual>
      <origin xyz="-0.11 0 0.075"/>
      <geometry><box size="0.08 0.12 0.1"/></geometry>
      <material name="dark"/>
    </visual>
    <visual>
      <origin xyz="0 0 0.193"/>
      <geometry><cylinder radius="0.103" length="0.012"/></geometry>
      <material name="accent"/>
    </visual>
  </link>

  <joint name="joint_1" type="revolute">
    <parent link="base_link"/>
    <child link="link_1"/>
    <origin xyz="0 0 0.399"/>
    <axis xyz="0 0 1"/>
    <limit lower="-2.9671" upper="2.9671" velocity="5.027" effort="100"/>
  </joint>

  <link name="link_1">
    <visual>
      <origin xyz="0 0 -0.155"/>
      <geometry><cylinder radius="0.098" length="0.088"/></geometry>
      <material name="paint"/>
    </visual>
    <visual>
      <origin xyz="0 0 -0.06"/>
      <geometry><box size="0.15 0.12 0.12"/></geometry>
      <material name="paint"/>
    </visual>
    <visual>
      <origin xyz="0 0 0" rpy="1.570796326795 0 0"/>
      <geometry><cylinder radius="0.075" length="0.12"/></geometry>
      <material name="paint"/>
    </visual>
  </link>

  <joint name="joint_2" type="revolute">
    <parent link="link_1"/>
    <child link="link_2"/>
    <origin xyz="0 0 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-1.7453" upper="2.3562" velocity="4.189" effort="100"/>
  </joint>

  <link name="link_2">
    <visual>
      <origin xyz="0 0.08 0" rpy="1.570796326795 0 0"/>
      <geometry><cylinder radius="0.07" length="0.036"/></geometry>
      <material name="paint"/>
    </visual>
    <visual>
      <origin xyz="0 0.08 0.175"/>
      <geometry><box size="0.1 0.034 0.35"/></geometry>
      <material name="paint"/>
    </visual>
    <visual>
      <origin xyz="0 0.08 0.35" rpy="1.570796326795 0 0"/>
      <geometry><cylinder radius="0.06" length="0.036"/></geometry>
      <material name="paint"/>
    </visual>
    <visual>
      <origin xyz="0 -0.08 0" rpy="1.570796326795 0 0"/>
      <geometry><cylinder radius="0.07" length="0.036"/></geometry>
      <material name="paint"/>
    </visual>
    <visual>
      <origin xyz="0 -0.08 0.175"/>
      <geometry><box size="0.1 0.034 0.35"/></geometry>
      <material name="paint"/>
    </visual>
    <visual>
      <origin xyz="0 -0.08 0.35" rpy="1.570796326795 0 0"/>
      <geometry><cylinder radius="0.06" length="0.036"/></geometry>
      <material name="paint"/>
    </visual>
    <visual>
      <origin xyz="0 0 0" rpy="1.570796326795 0 0"/>
      <geometry><cylinder radius="0.042" length="0.208"/></geometry>
      <material name="dark"/>
    </visual>
    <visual>
      <origin xyz="0 0 0.35" rpy="1.570796326795 0 0"/>
      <geometry><cylinder radius="0.035" length="0.208"/></geometry>
      <material name="dark"/>
    </visual>
    <visual>
      <origin xyz="0 0 0.175"/>
      <geometry><box size="0.08 0.13 0.13"/></geometry>
      <material name="paint"/>
    </visual>
  </link>

  <joint name="joint_3" type="revolute">
    <parent link="link_2"/>
    <child link="link_3"/>
    <origin xyz="0 0 0.35"/>
    <axis xyz="0 1 0"/>
    <limit lower="-3.4907" upper="1.2217" velocity="5.184" effort="100"/>
  </joint>

  <link name="link_3">
    <visual>
      <origin xyz="0 0 0" rpy="1.570796326795 0 0"/>
      <geometry><cylinder radius="0.058" length="0.12"/></geometry>
      <material name="paint"/>
    </visual>
    <visual>
      <origin xyz="0.015 0 0.042" rpy="0 1.570796326795 0"/>
      <geometry><cylinder radius="0.057" length="0.2"/></geometry>
      <material name="paint"/>
    </visual>
    <visual>
      <origin xyz="-0.1 0 0.042" rpy="0 1.570796326795 0"/>
      <geometry><cylinder radius="0.042" length="0.04"/></geometry>
      <material name="dark"/>
    </visual>
    <visual>
      <origin xyz="0.12 0 0.042" rpy="0 1.570796326795 0"/>
      <geometry><cylinder radius="0.059" length="0.012"/></geometry>
      <material name="accent"/>
    </visual>
  </link>

  <joint name="joint_4" type="revolute">
    <parent link="link_3"/>
    <child link="link_4"/>
    <origin xyz="0.126 0 0.042"/>
    <axis xyz="1 0 0"/>
    <limit lower="-4.7124" upper="4.7124" velocity="6.981" effort="100"/>
  </joint>

  <link name="link_4">
    <visual>
      <origin xyz="0.08 0 0" rpy="0 1.570796326795 0"/>
      <geometry><cylinder radius="0.05" length="0.16"/></geometry>
      <material name="paint"/>
    </visual>
    <visual>
      <origin xyz="0.185 0.04 0"/>
      <geometry><box size="0.08 0.016 0.07"/></geometry>
      <material name="paint"/>
    </visual>
    <visual>
      <origin xyz="0.225 0.04 0" rpy="1.570796326795 0 0"/>
      <geometry><cylinder radius="0.038" length="0.018"/></geometry>
      <material name="paint"/>
    </visual>
    <visual>
      <origin xyz="0.185 -0.04 0"/>
      <geometry><box size="0.08 0.016 0.07"/></geometry>
      <material name="paint"/>
    </visual>
    <visual>
      <origin xyz="0.225 -0.04 0" rpy="1.570796326795 0 0"/>
      <geometry><cylinder radius="0.038" length="0.018"/></geometry>
      <material name="paint"/>
    </visual>
  </link>

  <joint name="joint_5" type="revolute">
    <parent link="link_4"/>
    <child link="link_5"/>
    <origin xyz="0.225 0 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-2.2689" upper="2.2689" velocity="7.069" effort="100"/>
  </joint>

  <link name="link_5">
    <visual>
      <origin xyz="0 0 0" rpy="1.570796326795 0 0"/>
      <geometry><cylinder radius="0.036" length="0.06"/></geometry>
      <material name="dark"/>
    </visual>
    <visual>
      <origin xyz="0.04 0 0" rpy="0 1.570796326795 0"/>
      <geometry><cylinder radius="0.029" length="0.06"/></geometry>
      <material name="dark"/>
    </visual>
  </link>

  <joint name="joint_6" type="revolute">
    <parent link="link_5"/>
    <child link="link_6"/>
    <origin xyz="0.082 0 0"/>
    <axis xyz="1 0 0"/>
    <limit lower="-6.2832" upper="6.2832" velocity="10.472" effort="100"/>
  </joint>

  <link name="link_6">
    <visual>
      <origin xyz="-0.006 0 0" rpy="0 1.570796326795 0"/>
      <geometry><cylinder radius="0.024" length="0.012"/></geometry>
      <material name="steel"/>
    </visual>
    <visual>
      <origin xyz="-0.006 0 0.024"/>
      <geometry><box size="0.01 0.008 0.008"/></geometry>
      <material name="accent"/>
    </visual>
  </link>

  <joint name="link_6-tool0" type="fixed">
    <parent link="link_6"/>
    <child link="tool0"/>
    <origin xyz="0 0 0" rpy="0 1.570796326795 0"/>
  </joint>

  <link name="tool0"/>
</robot>
