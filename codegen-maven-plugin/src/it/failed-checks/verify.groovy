def log = new File(basedir, 'build.log').text
assert log =~ /\[ERROR\] .*derivation.yaml:2:9: alpha\[1\] is different/
assert log.contains('the sign is wrong')
assert log =~ /\[ERROR\] .*fill.yaml:6:7: main fails .* seed 3: first false at t = 0.69/
assert new File(basedir, 'target/liegen/fill/report.html').isFile()
