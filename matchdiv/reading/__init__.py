"""Reading a graph from a file or a Python object.

A sheet goes through four folders. ``sheets`` turns its bytes into a grid of cells. ``evidence``
says what each column's heading and cells show. From that, ``proposals`` gives each column a role,
or asks the user. ``roles`` builds the graph from the roles, whether proposed or stated by the user.

``formats`` reads what graph programs write, and ``lists`` the bans, pins, capacities and history.
"""
