def sources = { module -> new File(basedir, "$module/target/generated-sources/liegen/it").listFiles().sort()*.text }
assert sources('one').size() == 6
assert sources('one') == sources('two')
def log = new File(basedir, 'build.log').text
assert log.count("Generated the classes") == 4
assert log.contains('Tests run: 1, Failures: 0')
assert !(log =~ /(?i)not marked as thread-safe|@threadSafe|SLF4J|StatusLogger/)
