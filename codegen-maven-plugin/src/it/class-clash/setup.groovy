new File(basedir, 'src/main/liegen/twin.yaml').text = new File(basedir, 'src/main/liegen/tank.yaml').text
return true
