def second = new File(basedir, 'second.log')
assert second.text.contains('dev.liegen.internal.maven.Generation')
assert !second.text.contains('org.matheclipse')
assert new File(basedir, 'build.log').text.count('are up to date') == 1
new File(basedir, 'target/generated-sources').eachFileRecurse { assert it.lastModified() < second.lastModified() - 300 }
// A change of configuration counts as a change.
assert new File(basedir, 'target/other/renamed/TankNormalForm.java').isFile()
assert !new File(basedir, 'target/other/other/TankNormalForm.java').exists()
