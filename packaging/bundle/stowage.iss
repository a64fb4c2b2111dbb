; Inno Setup 6.3 script for a Windows installer. UNTESTED: it has never been compiled or run.
;   python packaging\build_bundle.py
;   iscc /DVersion=1.0.0 packaging\bundle\stowage.iss

#ifndef Version
  #error Give the version, as in /DVersion=1.0.0
#endif
#define Checkout SourcePath + "\..\.."

[Setup]
AppId=Stowage
AppName=Stowage
AppVersion={#Version}
DefaultDirName={autopf}\Stowage
DisableProgramGroupPage=yes
; Planners seldom have administrator rights, so it installs for one user unless they choose otherwise.
PrivilegesRequired=lowest
PrivilegesRequiredOverridesAllowed=dialog
ArchitecturesAllowed=x64compatible
ArchitecturesInstallIn64BitMode=x64compatible
SetupIconFile={#Checkout}\resources\icons\stowage.ico
UninstallDisplayIcon={app}\stowage-app.exe
OutputDir={#Checkout}\dist
OutputBaseFilename=Stowage-{#Version}-setup
SolidCompression=yes
WizardStyle=modern

[Tasks]
Name: desktopicon; Description: "{cm:CreateDesktopIcon}"; Flags: unchecked

[InstallDelete]
; An upgrade must not leave the libraries of the last release among its own.
Type: filesandordirs; Name: "{app}\_internal"

[Files]
Source: "{#Checkout}\dist\Stowage\*"; DestDir: "{app}"; Flags: recursesubdirs ignoreversion

[Icons]
Name: "{autoprograms}\Stowage"; Filename: "{app}\stowage-app.exe"
Name: "{autodesktop}\Stowage"; Filename: "{app}\stowage-app.exe"; Tasks: desktopicon

[Run]
Filename: "{app}\stowage-app.exe"; Description: "{cm:LaunchProgram,Stowage}"; Flags: nowait postinstall skipifsilent
