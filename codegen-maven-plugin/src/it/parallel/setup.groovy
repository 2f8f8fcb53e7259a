['one', 'two'].each { module ->
    def spec = new File(basedir, "$module/src/main/liegen/model.yaml")
    spec.parentFile.mkdirs()
    spec.text = new File(checkout, 'model-specs/quadrotor/model.yaml').text
    new File(basedir, "$module/pom.xml").text = new File(basedir, '../parent/pom.xml').text.replace('>parent<', ">$module<")
}
return true
