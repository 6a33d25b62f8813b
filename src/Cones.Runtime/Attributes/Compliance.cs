// Generated methods take and return our types, so a CLS-compliant project needs them to be compliant too.
[assembly: CLSCompliant(true)]
