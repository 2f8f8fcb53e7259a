def log = new File(basedir, 'build.log').text
assert log.count('no spec was found here') == 3
['liegen:generate', 'liegen:verify', 'liegen:simulate', 'packageName', 'Ant-style patterns', 'liegen.seeds'].each { assert log.contains(it) }
