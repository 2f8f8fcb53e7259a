// The derivation and the scenario are wrong, so the build passes only if both goals are skipped.
def folder = new File(basedir, 'target/generated-sources/liegen')
assert new File(folder, 'TankMainController.h').text.contains('float level;')
assert new File(folder, 'liegen_runtime.c').isFile()
