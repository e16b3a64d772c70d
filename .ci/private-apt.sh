# private_apt RELEASE ARCHITECTURE: sets $apt to an apt-get for that Debian, with lists of its own in
# ./apt, so the machine's stay as they are. To it, nothing is installed.
private_apt() {
  local keyring=/usr/share/keyrings/debian-archive-keyring.gpg mirror
  mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' | grep -m1 '/debian/$')
  mkdir -p apt/lists/partial apt/archives/partial apt/none
  echo "deb [signed-by=$keyring target=Packages] $mirror $1 main" >apt/sources.list
  apt=(apt-get -qq -o "Dir::Etc::SourceList=$PWD/apt/sources.list" -o "Dir::Etc::SourceParts=$PWD/apt/none"
    -o "Dir::State::Lists=$PWD/apt/lists" -o Dir::State::status=/dev/null -o "Dir::Cache=$PWD/apt"
    -o "APT::Architecture=$2" -o "APT::Architectures=$2" -o APT::Sandbox::User=root)
  "${apt[@]}" update
}
