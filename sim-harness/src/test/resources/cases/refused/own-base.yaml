model: OwnBase
based_on: own-base.yaml
