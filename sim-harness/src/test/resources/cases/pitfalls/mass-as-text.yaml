model: Lever
robot: {file: mass-as-text.urdf}
