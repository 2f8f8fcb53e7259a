assert new File(basedir, 'target/generated-sources/liegen/it').list().sort() as List == ['TankHelper.java', 'VatMainController.java', 'VatNormalForm.java']
