<manifest version="1.0" type="device">
    <hal format="aidl">
        <name>vendor.example.thermostat</name>
        <version>1</version>
        <fqname>IThermostat/default</fqname>
    </hal>
</manifest>
