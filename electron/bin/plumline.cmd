@"%~dp0..\..\Plumline.exe" --log-level=3 -- %*
