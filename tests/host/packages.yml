packages:
  - git: "{{ env_var('NETTARIEF_GIT_URL') }}"
    revision: main
    warn-unpinned: false
