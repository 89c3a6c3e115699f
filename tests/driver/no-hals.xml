<manifest version="1.0" type="device"/>
