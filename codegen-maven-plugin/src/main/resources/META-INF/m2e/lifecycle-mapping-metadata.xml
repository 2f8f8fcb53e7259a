<?xml version="1.0" encoding="UTF-8"?>
<lifecycleMappingMetadata>
  <pluginExecutions>
    <pluginExecution>
      <pluginExecutionFilter><goals><goal>generate</goal></goals></pluginExecutionFilter>
      <action>
        <execute><runOnIncremental>true</runOnIncremental><runOnConfiguration>true</runOnConfiguration></execute>
      </action>
    </pluginExecution>
    <pluginExecution>
      <pluginExecutionFilter><goals><goal>verify</goal><goal>simulate</goal></goals></pluginExecutionFilter>
      <action><ignore/></action>
    </pluginExecution>
  </pluginExecutions>
</lifecycleMappingMetadata>
