#!/bin/sh
# Adds the Stowage in this folder to your applications menu. Run it again if you move the folder.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
menu="${XDG_DATA_HOME:-$HOME/.local/share}/applications"
mkdir -p "$menu"
{
    grep -v -e '^Exec=' -e '^Icon=' "$here/stowage.desktop"
    printf 'Exec="%s/stowage-app" %%f\nIcon=%s/stowage.svg\n' "$here" "$here"
} > "$menu/stowage.desktop"
echo "Added $menu/stowage.desktop"
