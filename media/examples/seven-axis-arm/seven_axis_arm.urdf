<?xml version="1.0"?>
<!-- A redundant arm with a spherical shoulder and wrist. Its link lengths are those of a KUKA LBR iiwa 14. -->
<robot name="seven_axis_arm">
  <material name="paint"><color rgba="0.78 0.8 0.82 1"/></material>
  <material name="dark"><color rgba="0.2 0.22 0.25 1"/></material>
  <material name="accent"><color rgba="0.15 0.65 0.62 1"/></material>

  <link name="base_link">
    <visual>
      <origin xyz="0 0 0.012"/>
      <geometry><cylinder radius="0.115" length="0.024"/></geometry>
      <material name="dark"/>
    </visual>
    <visual>
      <origin xyz="0 0 0.09"/>
      <geometry><cylinder radius="0.085" length="0.135"/></geometry>
      <material name="paint"/>
    </visual>
  </link>

  <joint name="axis_1" type="revolute">
    <parent link="base_link"/>
    <child link="link_1"/>
    <origin xyz="0 0 0.1575"/>
    <axis xyz="0 0 1"/>
    <limit lower="-2.9671" upper="2.9671" velocity="1.484" effort="100"/>
  </joint>

  <link name="link_1">
    <visual>
      <origin xyz="0 0 0.006"/>
      <geometry><cylinder radius="0.072" length="0.012"/></geometry>
      <material name="accent"/>
    </visual>
    <visual>
      <origin xyz="0 0 0.10125"/>
      <geometry><cylinder radius="0.07" length="0.2025"/></geometry>
      <material name="paint"/>
    </visual>
    <visual>
      <origin xyz="0 0 0.2025"/>
      <geometry><sphere radius="0.082"/></geometry>
      <material name="paint"/>
    </visual>
  </link>

  <joint name="axis_2" type="revolute">
    <parent link="link_1"/>
    <child link="link_2"/>
    <origin xyz="0 0 0.2025"/>
    <axis xyz="0 1 0"/>
    <limit lower="-2.0944" upper="2.0944" velocity="1.484" effort="100"/>
  </joint>

  <link name="link_2">
    <visual>
      <origin xyz="0 0 0" rpy="1.570796326795 0 0"/>
      <geometry><cylinder radius="0.04488" length="0.162"/></geometry>
      <material name="dark"/>
    </visual>
    <visual>
      <origin xyz="0 0 0.10225"/>
      <geometry><cylinder radius="0.068" length="0.2045"/></geometry>
      <material name="paint"/>
    </visual>
  </link>

  <joint name="axis_3" type="revolute">
    <parent link="link_2"/>
    <child link="link_3"/>
    <origin xyz="0 0 0.2045"/>
    <axis xyz="0 0 1"/>
    <limit lower="-2.9671" upper="2.9671" velocity="1.745" effort="100"/>
  </joint>

  <link name="link_3">
    <visual>
      <origin xyz="0 0 0.006"/>
      <geometry><cylinder radius="0.064" length="0.012"/></geometry>
      <material name="accent"/>
    </visual>
    <visual>
      <origin xyz="0 0 0.10775"/>
      <geometry><cylinder radius="0.062" length="0.2155"/></geometry>
      <material name="paint"/>
    </visual>
    <visual>
      <origin xyz="0 0 0.2155"/>
      <geometry><sphere radius="0.074"/></geometry>
      <material name="paint"/>
    </visual>
  </link>

  <joint name="axis_4" type="revolute">
    <parent link="link_3"/>
    <child link="link_4"/>
    <origin xyz="0 0 0.2155"/>
    <axis xyz="0 -1 0"/>
    <limit lower="-2.0944" upper="2.0944" velocity="1.309" effort="100"/>
  </joint>

  <link name="link_4">
    <visual>
      <origin xyz="0 0 0" rpy="1.570796326795 0 0"/>
      <geometry><cylinder radius="0.0396" length="0.146"/></geometry>
      <material name="dark"/>
    </visual>
    <visual>
      <origin xyz="0 0 0.09225"/>
      <geometry><cylinder radius="0.06" length="0.1845"/></geometry>
      <material name="paint"/>
    </visual>
  </link>

  <joint name="axis_5" type="revolute">
    <parent link="link_4"/>
    <child link="link_5"/>
    <origin xyz="0 0 0.1845"/>
    <axis xyz="0 0 1"/>
    <limit lower="-2.9671" upper="2.9671" velocity="2.269" effort="100"/>
  </joint>

  <link name="link_5">
    <visual>
      <origin xyz="0 0 0.006"/>
      <geometry><cylinder radius="0.052" length="0.012"/></geometry>
      <material name="accent"/>
    </visual>
    <visual>
      <origin xyz="0 0 0.10775"/>
      <geometry><cylinder radius="0.05" length="0.2155"/></geometry>
      <material name="paint"/>
    </visual>
    <visual>
      <origin xyz="0 0 0.2155"/>
      <geometry><sphere radius="0.062"/></geometry>
      <material name="paint"/>
    </visual>
  </link>

  <joint name="axis_6" type="revolute">
    <parent link="link_5"/>
    <child link="link_6"/>
    <origin xyz="0 0 0.2155"/>
    <axis xyz="0 1 0"/>
    <limit lower="-2.0944" upper="2.0944" velocity="2.356" effort="100"/>
  </joint>

  <link name="link_6">
    <visual>
      <origin xyz="0 0 0" rpy="1.570796326795 0 0"/>
      <geometry><cylinder radius="0.03168" length="0.122"/></geometry>
      <material name="dark"/>
    </visual>
    <visual>
      <origin xyz="0 0 0.0405"/>
      <geometry><cylinder radius="0.048" length="0.081"/></geometry>
      <material name="paint"/>
    </visual>
  </link>

  <joint name="axis_7" type="revolute">
    <parent link="link_6"/>
    <child link="link_7"/>
    <origin xyz="0 0 0.081"/>
    <axis xyz="0 0 1"/>
    <limit lower="-3.0543" upper="3.0543" velocity="2.356" effort="100"/>
  </joint>

  <link name="link_7">
    <visual>
      <origin xyz="0 0 0.006"/>
      <geometry><cylinder radius="0.05" length="0.012"/></geometry>
      <material name="accent"/>
    </visual>
    <visual>
      <origin xyz="0 0 0.028"/>
      <geometry><cylinder radius="0.034" length="0.034"/></geometry>
      <material name="dark"/>
    </visual>
  </link>

  <joint name="link_7-flange" type="fixed">
    <parent link="link_7"/>
    <child link="flange"/>
    <origin xyz="0 0 0.045"/>
  </joint>

  <link name="flange"/>
</robot>
