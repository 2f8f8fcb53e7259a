def specs = new File(basedir, 'src/main/liegen')
new File(specs, 'vat.yml').text = new File(specs, 'tank.yaml').text.replace('Tank', 'Vat')
def own = new File(basedir, 'target/generated-sources/liegen/it/TankHelper.java')
own.parentFile.mkdirs()
own.text = 'package it;'
return true
