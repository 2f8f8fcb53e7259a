def specs = new File(basedir, 'src/main/liegen')
def tank = new File(specs, 'tank.yaml').text
new File(specs, 'good.yaml').text = tank.replace('Tank', 'Good')
new File(specs, 'misspelt.yaml').text = tank.replace('sqrt(level)', 'sqrt(levle)')
return true
