assert new File(basedir, 'target/classes/com/example/control/PendulumMainController.class').isFile()
