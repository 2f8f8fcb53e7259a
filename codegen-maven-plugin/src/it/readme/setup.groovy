// The very snippet of the README, around the README's own spec.
def readme = new File(checkout, 'README.md').getText('UTF-8')
def block = { language -> (readme =~ /(?s)```$language\n(.*?)```/)[0][1] }
new File(basedir, 'pom.xml').text = '<project><modelVersion>4.0.0</modelVersion><groupId>it</groupId><artifactId>readme</artifactId><version>1</version>' + block('xml') + '</project>'
def spec = new File(basedir, 'src/main/liegen/model.yaml')
spec.parentFile.mkdirs()
spec.setText(block('yaml'), 'UTF-8')
return true
