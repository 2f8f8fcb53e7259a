def log = new File(basedir, 'build.log').text
assert log =~ /twin.yaml:1:8: this spec and the one at .*tank.yaml:1:8 both give the class TankNormalForm/
assert log.count('[INFO] Skipped') == 3
assert !new File(basedir, 'target/generated-sources').exists()
