assert new File(basedir, 'build.log').text =~ /\[ERROR\] .*misspelt.yaml:5:\d+: 'levle' is not defined; did you mean 'level'/
assert new File(basedir, 'target/generated-sources/liegen/it').list().sort() as List == ['TankMainController.java', 'TankNormalForm.java']
